\ A furniture maker plans May and June at three plants.
\
\ Each plant has its own workshop hours and warehouse: those rows are its block.
\ The plants share one timber contract and one market: those rows link the blocks.
\
\ make_PLANT_PRODUCT_MONTH   units made
\ sell_PLANT_PRODUCT_MONTH   units sold
\ keep_PLANT_PRODUCT         units stored from May to June
\ spot_MONTH                 kg of timber bought beyond the contract

Maximize
 profit:
  + 70 sell_lisbon_chair_may - 38 make_lisbon_chair_may + 74 sell_lisbon_chair_jun - 38 make_lisbon_chair_jun
  + 190 sell_lisbon_table_may - 96 make_lisbon_table_may + 205 sell_lisbon_table_jun - 96 make_lisbon_table_jun
  + 98 sell_lisbon_shelf_may - 55 make_lisbon_shelf_may + 98 sell_lisbon_shelf_jun - 55 make_lisbon_shelf_jun
  - keep_lisbon_chair - 4 keep_lisbon_table - 2 keep_lisbon_shelf
  + 70 sell_krakow_chair_may - 42 make_krakow_chair_may + 74 sell_krakow_chair_jun - 42 make_krakow_chair_jun
  + 190 sell_krakow_table_may - 104 make_krakow_table_may + 205 sell_krakow_table_jun - 104 make_krakow_table_jun
  + 98 sell_krakow_shelf_may - 52 make_krakow_shelf_may + 98 sell_krakow_shelf_jun - 52 make_krakow_shelf_jun
  - keep_krakow_chair - 4 keep_krakow_table - 2 keep_krakow_shelf
  + 70 sell_tampere_chair_may - 35 make_tampere_chair_may + 74 sell_tampere_chair_jun - 35 make_tampere_chair_jun
  + 190 sell_tampere_table_may - 88 make_tampere_table_may + 205 sell_tampere_table_jun - 88 make_tampere_table_jun
  + 98 sell_tampere_shelf_may - 58 make_tampere_shelf_may + 98 sell_tampere_shelf_jun - 58 make_tampere_shelf_jun
  - keep_tampere_chair - 4 keep_tampere_table - 2 keep_tampere_shelf
  - 2.5 spot_may - 3 spot_jun

Subject To
 \ Lisbon
 hours_lisbon_may: make_lisbon_chair_may + 2.5 make_lisbon_table_may + 1.5 make_lisbon_shelf_may <= 400
 hours_lisbon_jun: make_lisbon_chair_jun + 2.5 make_lisbon_table_jun + 1.5 make_lisbon_shelf_jun <= 320
 stock_lisbon_chair_may: make_lisbon_chair_may - sell_lisbon_chair_may - keep_lisbon_chair = 0
 stock_lisbon_chair_jun: make_lisbon_chair_jun - sell_lisbon_chair_jun + keep_lisbon_chair = 0
 stock_lisbon_table_may: make_lisbon_table_may - sell_lisbon_table_may - keep_lisbon_table = 0
 stock_lisbon_table_jun: make_lisbon_table_jun - sell_lisbon_table_jun + keep_lisbon_table = 0
 stock_lisbon_shelf_may: make_lisbon_shelf_may - sell_lisbon_shelf_may - keep_lisbon_shelf = 0
 stock_lisbon_shelf_jun: make_lisbon_shelf_jun - sell_lisbon_shelf_jun + keep_lisbon_shelf = 0
 warehouse_lisbon: keep_lisbon_chair + 4 keep_lisbon_table + 2 keep_lisbon_shelf <= 120

 \ Krakow
 hours_krakow_may: 1.25 make_krakow_chair_may + 3 make_krakow_table_may + 1.25 make_krakow_shelf_may <= 480
 hours_krakow_jun: 1.25 make_krakow_chair_jun + 3 make_krakow_table_jun + 1.25 make_krakow_shelf_jun <= 480
 stock_krakow_chair_may: make_krakow_chair_may - sell_krakow_chair_may - keep_krakow_chair = 0
 stock_krakow_chair_jun: make_krakow_chair_jun - sell_krakow_chair_jun + keep_krakow_chair = 0
 stock_krakow_table_may: make_krakow_table_may - sell_krakow_table_may - keep_krakow_table = 0
 stock_krakow_table_jun: make_krakow_table_jun - sell_krakow_table_jun + keep_krakow_table = 0
 stock_krakow_shelf_may: make_krakow_shelf_may - sell_krakow_shelf_may - keep_krakow_shelf = 0
 stock_krakow_shelf_jun: make_krakow_shelf_jun - sell_krakow_shelf_jun + keep_krakow_shelf = 0
 warehouse_krakow: keep_krakow_chair + 4 keep_krakow_table + 2 keep_krakow_shelf <= 200

 \ Tampere
 hours_tampere_may: 0.75 make_tampere_chair_may + 2 make_tampere_table_may + 1.5 make_tampere_shelf_may <= 280
 hours_tampere_jun: 0.75 make_tampere_chair_jun + 2 make_tampere_table_jun + 1.5 make_tampere_shelf_jun <= 360
 stock_tampere_chair_may: make_tampere_chair_may - sell_tampere_chair_may - keep_tampere_chair = 0
 stock_tampere_chair_jun: make_tampere_chair_jun - sell_tampere_chair_jun + keep_tampere_chair = 0
 stock_tampere_table_may: make_tampere_table_may - sell_tampere_table_may - keep_tampere_table = 0
 stock_tampere_table_jun: make_tampere_table_jun - sell_tampere_table_jun + keep_tampere_table = 0
 stock_tampere_shelf_may: make_tampere_shelf_may - sell_tampere_shelf_may - keep_tampere_shelf = 0
 stock_tampere_shelf_jun: make_tampere_shelf_jun - sell_tampere_shelf_jun + keep_tampere_shelf = 0
 warehouse_tampere: keep_tampere_chair + 4 keep_tampere_table + 2 keep_tampere_shelf <= 80

 \ Shared by the plants
 timber_may:
  + 8 make_lisbon_chair_may + 30 make_lisbon_table_may + 14 make_lisbon_shelf_may
  + 8 make_krakow_chair_may + 30 make_krakow_table_may + 14 make_krakow_shelf_may
  + 8 make_tampere_chair_may + 30 make_tampere_table_may + 14 make_tampere_shelf_may
  - spot_may <= 8000
 timber_jun:
  + 8 make_lisbon_chair_jun + 30 make_lisbon_table_jun + 14 make_lisbon_shelf_jun
  + 8 make_krakow_chair_jun + 30 make_krakow_table_jun + 14 make_krakow_shelf_jun
  + 8 make_tampere_chair_jun + 30 make_tampere_table_jun + 14 make_tampere_shelf_jun
  - spot_jun <= 7500
 demand_chair_may: sell_lisbon_chair_may + sell_krakow_chair_may + sell_tampere_chair_may <= 320
 demand_chair_jun: sell_lisbon_chair_jun + sell_krakow_chair_jun + sell_tampere_chair_jun <= 450
 demand_table_may: sell_lisbon_table_may + sell_krakow_table_may + sell_tampere_table_may <= 90
 demand_table_jun: sell_lisbon_table_jun + sell_krakow_table_jun + sell_tampere_table_jun <= 160
 demand_shelf_may: sell_lisbon_shelf_may + sell_krakow_shelf_may + sell_tampere_shelf_may <= 200
 demand_shelf_jun: sell_lisbon_shelf_jun + sell_krakow_shelf_jun + sell_tampere_shelf_jun <= 180

Bounds
 spot_may <= 1500
 spot_jun <= 1500
End
