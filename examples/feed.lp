\ The cheapest kg of feed whose protein and fibre, in grams, lie within their ranges. Chalk makes up the weight.
Minimize
 cost: 20 maize + 45 soy
Subject To
 protein: 160 <= 80 maize + 440 soy <= 200
 fibre: 30 <= 20 maize + 70 soy <= 50
 weight: 0.9 <= maize + soy <= 1
End
