// Each prepositional phrase may attach to the verb or to any noun before it.
tree name:       NP { N+ }
tree transitive: S { NP! VP { V+ NP! } }
tree low:        NP { NP* PP { P+ NP! } }
tree high:       VP { VP* PP { P+ NP! } }

word 'kim': name
word 'saw': transitive
word 'with': low
word 'with': high
