# Initial trees: a name, and a verb with a place for its subject.
john:  (NP John)
leave: (S NP! (VP (V leave)))

# Auxiliary trees: each wraps a VP, which goes where the star is.
will:  (VP (MD will) VP*)
soon:  (VP VP* (ADV soon))
