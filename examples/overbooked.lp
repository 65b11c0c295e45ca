\ There is too little wood for the orders.
Maximize
 profit: 3 chairs + 5 tables + stools
Subject To
 wood: 2 chairs + 4 tables <= 100
 orders: chairs + tables >= 40
 paint: chairs + stools <= 90
Bounds
 tables >= 15
End
