# Features cut one cycle short, leave another endless, and may themselves be cyclic.
cut:   (S a A!)
one:   (A~r A~1!) { A~r.t:<n> = 1, A~1.t:<n> = 0 }
two:   (A~r A~1!) { A~r.t:<n> = 2, A~1.t:<n> = 1 }
zero:  (A <e>)    { A.t:<n> = 0 }
free:  (S b B!)   { B.t:<n> = 0 }
copy:  (B~r B~1!) { B~r.t:<n> = ?n, B~1.t:<n> = ?n }
base:  (B <e>)
knot:  (S c C!)   { C.t:<next> = C.t, C.t:<value> = x }
same:  (C x)      { C.t:<next next value> = x }
other: (C y)      { C.t:<next next value> = y }

#> 3: a
#> inf: b
#> 1: c x
#> 0: c y
