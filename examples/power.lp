\ How many gas and wind plants to build for a year. Each season is a block, and the plants link them.
\
\ gas, wind      plants built, each of 40 and 25 MW
\ KIND_SEASON    MW that come from gas, from wind, or from the market

Minimize
 cost: 400 gas + 700 wind
  + 10 gas_spring + wind_spring + 40 market_spring
  + 10 gas_summer + wind_summer + 40 market_summer
  + 10 gas_autumn + wind_autumn + 40 market_autumn
  + 10 gas_winter + wind_winter + 40 market_winter
Subject To
 demand_spring: gas_spring + wind_spring + market_spring >= 70
 burn_spring: gas_spring - 40 gas <= 0
 blow_spring: wind_spring - 20 wind <= 0
 demand_summer: gas_summer + wind_summer + market_summer >= 40
 burn_summer: gas_summer - 40 gas <= 0
 blow_summer: wind_summer - 10 wind <= 0
 demand_autumn: gas_autumn + wind_autumn + market_autumn >= 95
 burn_autumn: gas_autumn - 40 gas <= 0
 blow_autumn: wind_autumn - 20 wind <= 0
 demand_winter: gas_winter + wind_winter + market_winter >= 130
 burn_winter: gas_winter - 40 gas <= 0
 blow_winter: wind_winter - 25 wind <= 0
Bounds
 gas <= 5
 wind <= 5
Generals
 gas wind
End
