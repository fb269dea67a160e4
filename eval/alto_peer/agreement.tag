// Agreement in number and case, with adjectives and adverbs.
tree intransitive: S { NP![num=?n, case=nom][] VP { V+ [num=?n][] } }
tree transitive:   S { NP![num=?n, case=nom][] VP { V+ [num=?n][] NP![case=acc][] } }
tree noun:         NP[][num=?n] { Det![num=?n][] N[num=?n][num=?m] { Head+ [num=?m][] } }
tree pronoun:      NP[][num=?n, case=?c] { Pro+ [num=?n, case=?c][] }
tree determiner:   Det[][num=?n] { D+ [num=?n][] }
tree adjective:    N[][num=?n] { A+ N*[num=?n][] }
tree adverb:       VP { Adv+ VP* }

word 'sleeps': intransitive[num=sg]
word 'sleep': intransitive[num=pl]
word 'sees': transitive[num=sg]
word 'see': transitive[num=pl]
word 'dog': noun[num=sg]
word 'dogs': noun[num=pl]
word 'she': pronoun[num=sg, case=nom]
word 'her': pronoun[num=sg, case=acc]
word 'this': determiner[num=sg]
word 'these': determiner[num=pl]
word 'old': adjective
word 'often': adverb
