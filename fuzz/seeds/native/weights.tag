template same(A, B, F) { A.t:<F> = ?v, B.t:<F> = ?v }
template is(N) { <num> = N }
n: (N <>) [0.5]
s: (S N~0! (V <>)) { @same(N~0, V, num) }
up: (S S!) [0.25]
more: (S S* b) [1e-3]
entry a/N: n [0.75] { @is(sg) }
entry a/N: n [0.25] { @is(sg/pl) }
entry b/V: s
word b: b/V [2] { @is(pl) }
attach s@0: more [0.4] <none> [0.6]
attach <start>: s [1] <other> [0]
