# Nederhof (1998), figure 1.
start S
alpha1: (S a (N b) c)
alpha2: (S a' (N b') c')
beta:   (N@NA d N* e)

#> 1: a b c
#> 1: a' b' c'
#> 1: a d b e c
#= (S a (N d (N b) e) c)
#= (alpha1[a,b,c] beta[d,e]@2)
#> 1: a' d b' e c'
#> 0: a d b' e c'
#> 0: a' d b e c
#> 0: a d d b e e c
#> 0:
