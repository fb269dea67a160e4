# A grammar of your own. Here is a start.

# Initial trees. NP! is a place for a tree whose root is NP.
john:  (NP John)
leave: (S NP! (VP (V leave)))

# Auxiliary trees. Each wraps a VP, which goes where the star is.
will:  (VP (MD will) VP*)
soon:  (VP VP* (ADV soon))
