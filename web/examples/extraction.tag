# Extraction. A wh-word and its gap are in one tree. They grow apart
# as other clauses are adjoined between them, so nothing has to move.

start S { <form> = tensed, <inverted> = no }

name: (NP (N <>))
wh:   (WH (Pro <>))

statement: (S NP~0! (VP (V <>) NP~1!)) {
  S.b:<form> = V.t:<form>, S.b:<inverted> = no
}

# The top and the bottom of S~gap disagree, so a tree must adjoin there.
question: (S@NA WH! (S~gap NP~0! (VP (V <>) (NP~1 <e>)))) {
  S~gap.t:<inverted> = yes, S~gap.b:<inverted> = no
  S~gap.b:<form> = V.t:<form>
}

bridge: (S~top NP! (VP (V <>) S~foot*)) {
  S~top.b:<form> = V.t:<form>, S~top.b:<inverted> = no
  S~foot.t:<form> = tensed, S~foot.t:<inverted> = no
}

inversion: (S~top@NA (Aux <>) S~foot*) {
  S~top.b:<inverted> = yes, S~foot.t:<form> = base
}

entry Kim/N: name
entry Lee/N: name
entry Sam/N: name
entry who/Pro: wh
entry did/Aux: inversion
entry see/V: statement question
entry say/V: bridge

word see:  see/V { <form> = base }
word saw:  see/V { <form> = tensed }
word say:  say/V { <form> = base }
word said: say/V { <form> = tensed }
