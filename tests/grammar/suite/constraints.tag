# Obligatory and selective adjunction, at inner nodes and at feet.
must:   (S m (X@OA x))
some:   (S s (X@SA{left} x))
chosen: (S c (X@OA{right,under} x))
none:   (S n (X@NA x))
left:   (X@NA l X*)
right:  (X@NA X* r)
under:  (X@NA u X*@OA{left})

#> 0: m x
#> 1: m l x
#> 1: m x r
#> 0: m l x r
#> 1: s x
#> 1: s l x
#> 0: s x r
#> 0: c x
#> 0: c l x
#> 1: c x r
#> 0: c u x
#> 1: c u l x
#= (S c (X u (X l (X x))))
#> 1: n x
#> 0: n l x
