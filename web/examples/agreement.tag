# Agreement. In braces, equations say which features are one value.
# NP! is a place for another tree, and <> the place for a word.

noun: (NP (N <>)) { NP.b:<num> = N.t:<num> }
verb: (S NP! (VP (V <>))) { NP.t:<num> = V.t:<num> }

# These trees wrap a phrase, which goes where the star is.
article: (NP~top@NA (D <>) NP~foot*) {
  NP~top.b:<num> = NP~foot.t:<num>
  NP~top.b:<num> = D.t:<num>
}
adverb: (VP VP* (Adv <>))

# An entry gives a lemma its trees, and a word its features.
entry dog/N: noun
entry sheep/N: noun
entry bark/V: verb
entry this/D: article
entry loudly/Adv: adverb

word dog:   dog/N   { <num> = sg }
word dogs:  dog/N   { <num> = pl }
word sheep: sheep/N { <num> = sg/pl }
word barks: bark/V  { <num> = sg }
word bark:  bark/V  { <num> = pl }
word this:  this/D  { <num> = sg }
word these: this/D  { <num> = pl }
