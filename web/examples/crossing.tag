# Crossing dependencies in Dutch. In "dat Jan Piet Marie zag helpen
# zwemmen" (that Jan saw Piet help Marie swim), the first noun goes with
# the first verb, the second with the second, and so on.

start CP
clause: (CP (C <>) S!)
noun:   (NP (N <>)) { NP.b:<num> = N.t:<num> }

# Each tree holds a subject and its verb. The next tree must adjoin (@OA)
# in the middle, and so adds a noun before it and a verb before its verb.
last:   (S@NA (S~in@OA NP! (VP <e>)) (V <>))
middle: (S@NA (S~in@OA NP! (VP S~foot* <e>)) (V <>))
first:  (S@NA (S~in@NA NP! (VP S~foot* <e>)) (V <>)) {
  NP.t:<num> = V.t:<num>
}

entry dat/C: clause
entry Jan/N: noun
entry Piet/N: noun
entry Marie/N: noun
entry kind/N: noun
entry zien/V: first
entry helpen/V: middle
entry zwemmen/V: last

word Jan:      Jan/N   { <num> = sg }
word Piet:     Piet/N  { <num> = sg }
word Marie:    Marie/N { <num> = sg }
word kinderen: kind/N  { <num> = pl }
word zag:      zien/V  { <num> = sg }
word zagen:    zien/V  { <num> = pl }
