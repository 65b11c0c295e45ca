\ Six items, a to f, go into as few bins of size 10 as possible. Each bin is a block, and the items link them.
Minimize
 bins: use1 + use2 + use3 + use4 + use5
Subject To
 fit1: 6 a1 + 6 b1 + 6 c1 + 6 d1 + 3 e1 + 3 f1 - 10 use1 <= 0
 fit2: 6 a2 + 6 b2 + 6 c2 + 6 d2 + 3 e2 + 3 f2 - 10 use2 <= 0
 fit3: 6 a3 + 6 b3 + 6 c3 + 6 d3 + 3 e3 + 3 f3 - 10 use3 <= 0
 fit4: 6 a4 + 6 b4 + 6 c4 + 6 d4 + 3 e4 + 3 f4 - 10 use4 <= 0
 fit5: 6 a5 + 6 b5 + 6 c5 + 6 d5 + 3 e5 + 3 f5 - 10 use5 <= 0
 pack_a: a1 + a2 + a3 + a4 + a5 = 1
 pack_b: b1 + b2 + b3 + b4 + b5 = 1
 pack_c: c1 + c2 + c3 + c4 + c5 = 1
 pack_d: d1 + d2 + d3 + d4 + d5 = 1
 pack_e: e1 + e2 + e3 + e4 + e5 = 1
 pack_f: f1 + f2 + f3 + f4 + f5 = 1
Binaries
 use1 a1 b1 c1 d1 e1 f1
 use2 a2 b2 c2 d2 e2 f2
 use3 a3 b3 c3 d3 e3 f3
 use4 a4 b4 c4 d4 e4 f4
 use5 a5 b5 c5 d5 e5 f5
End
