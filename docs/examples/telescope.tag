name: (NP (N <>))
verb: (S NP~0! (VP (V <>) NP~1!))
low:  (NP NP* (PP (P <>) NP!)) [0.25]
high: (VP VP* (PP (P <>) NP!)) [0.5]

entry */N: name
entry saw/V: verb
entry with/P: low high
word Kim: Kim/N
word stars: star/N
word glasses: glass/N
