noun: (NP (N <>)) { NP.b:<num> = N.t:<num> }
verb: (S NP! (VP (V <>))) { NP.t:<num> = V.t:<num> }

entry Rex/N: noun
entry dog/N: noun
entry bark/V: verb

word Rex:   Rex/N  { <num> = sg }
word dogs:  dog/N  { <num> = pl }
word barks: bark/V { <num> = sg }
word bark:  bark/V { <num> = pl }
