# How to extract a TAG from a treebank in the Penn style. docs/training.md explains each line.

punctuation , . : `` '' -LRB- -RRB- HYPH NFP
conjunction CC CONJP

merge NN NNS
merge NNP NNPS
merge VBZ VBP VBD
merge JJ JJR JJS
merge RB RBR RBS

# Terminals that depend on the word.
word that IN that
word of IN of
word whether IN whether if although though because while whereas unless
word be VBZ|VBP|VBD is are was were am 's 're 'm
word have VBZ|VBP|VBD has have had 've 'd
word do VBZ|VBP|VBD do does did
word been VB|VBN be been
word not RB not n't
time-nouns TMP NN NNS NNP

head S left VP S SINV|SQ|SBARQ|FRAG SBAR ADJP UCP NP
head SINV left VP VBZ|VBD|VBP|VB|MD SINV|S ADJP NP
head SQ left VBZ|VBD|VBP|VB|MD SQ VP
head SBAR left SBAR WHNP|WHPP|WHADVP|WHADJP IN|DT S|SQ|SINV|FRAG
head SBARQ left SBARQ SQ S|SINV|FRAG
head VP left VP TO|MD|VBD|VBN|VBZ|VB|VBG|VBP ADJP|JJ NN|NNS NP
head NP right POS NN|NNP|NNPS|NNS|NX
head NP left NP
head NP right NML PRP $ CD JJ|JJS|JJR|ADJP|QP|RB
head NML right NN|NNP|NNPS|NNS
head NML left NML NP
head NML right CD JJ
head NX right NN|NNP|NNPS|NNS
head NX left NX NP
head NAC left NN|NNP|NNPS|NNS NP NAC
head WHNP right NN|NNS|NNP
head WHNP left WHNP WDT|WP|WP$ WHADJP
head PP left IN|TO VBG|VBN|RP|FW PP
head WHPP left IN|TO
head ADJP right JJ|JJR|JJS|VBN|VBG
head ADJP left ADJP NN|NNS QP RB
head WHADJP right JJ WRB
head ADVP right RB|RBR|RBS
head ADVP left ADVP IN JJ|JJR
head WHADVP right WRB
head QP right CD QP
head CONJP right CC RB IN
head PRN left -LRB- S|SINV NP|PP
head PRT right RP
head LST left LS|CD
head UCP left
head FRAG left
head RRC left VP NP ADJP PP
head INTJ left UH

argument S NP SBAR S
argument SINV NP
argument SQ NP VP
argument VP NP SBAR S SQ SBARQ
argument SBAR S SQ SINV FRAG
argument SBARQ WHNP WHADVP WHPP WHADJP
first-argument PP WHPP PRN
argument-functions SBJ PRD
adjunct-functions ADV VOC BNF DIR EXT LOC MNR TMP CLR PRP TPC
