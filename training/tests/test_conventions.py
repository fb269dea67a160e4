"""Each rewrite, on a tree in MASC's style with the tree that Penn's would have."""

import pytest

import conventions
import prepare
from brackets import read_tree

CASES = {
    conventions.partitive: (
        "(NP-SBJ-1 (QP (JJS most) (IN of)) (DT the) (NNS students))",
        "(NP-SBJ-1 (NP (JJS most)) (PP (IN of) (NP (DT the) (NNS students))))",
    ),
    conventions.plain_sum: (
        "(NP (QP ($ $) (CD 5)) (-NONE- *U*))",
        "(NP ($ $) (CD 5) (-NONE- *U*))",
    ),
    conventions.tags: (
        "(PP (TO to) (NP (RBR more) (NNS towns) (-LSB- -LSB-)))",
        "(PP (IN to) (NP (JJR more) (NNS towns) (-LRB- -LSB-)))",
    ),
    conventions.clock_time: ("(NP-TMP (NN 7) (FW a.m.))", "(NP-TMP (CD 7) (NN a.m.))"),
    conventions.complement_of_adjective: (
        "(ADJP-PRD (ADJP (JJ proud)) (PP (IN of) (NP (PRP her))))",
        "(ADJP-PRD (JJ proud) (PP (IN of) (NP (PRP her))))",
    ),
    conventions.complement_of_noun: (
        "(NP (NP (DT a) (NN plan)) (S (NP-SBJ (-NONE- *PRO*)) (VP (TO to) (VP (VB go)))))",
        "(NP (DT a) (NN plan) (S (NP-SBJ (-NONE- *PRO*)) (VP (TO to) (VP (VB go)))))",
    ),
    conventions.small_clause: (
        "(VP (VB make) (SINV (ADJP-PRD (JJ sure)) (SBAR-SBJ (-NONE- 0) (S (VP (VB go))))))",
        "(VP (VB make) (S (ADJP-PRD (JJ sure) (SBAR (-NONE- 0) (S (VP (VB go)))))))",
    ),
    conventions.unlike_clauses: (
        "( (UCP (S (VP (VB Stay))) (CC or) (SQ (MD shall) (NP-SBJ (PRP I)))))",
        "( (S (S (VP (VB Stay))) (CC or) (SQ (MD shall) (NP-SBJ (PRP I)))))",
    ),
    conventions.once: (
        "(SBAR-TMP (ADVP (RB once)) (S (NP-SBJ (PRP we)) (VP (VBD left))))",
        "(SBAR-TMP (IN once) (S (NP-SBJ (PRP we)) (VP (VBD left))))",
    ),
    conventions.and_then: (
        "(VP (VP (VB eat)) (CONJP (CC and) (RB then)) (VP (VB go)))",
        "(VP (VP (VB eat)) (CC and) (ADVP-TMP (RB then)) (VP (VB go)))",
    ),
    conventions.speaker: (
        "( (S (NP (NNP Ann)) (: :) (NP-SBJ (PRP I)) (VP (VBP agree)) (. .)))",
        "( (FRAG (NP (NNP Ann)) (: :) (S (NP-SBJ (PRP I)) (VP (VBP agree))) (. .)))",
    ),
    conventions.verb_phrase_alone: (
        "( (VP (VBN Sent) (NP-TMP (NN today)) (. .)))",
        "( (S (VP (VBN Sent) (NP-TMP (NN today))) (. .)))",
    ),
    conventions.parenthesis: (
        "(NP (NP (NN tea)) (-LRB- -LRB-) (ADJP (JJ hot)) (-RRB- -RRB-))",
        "(NP (NP (NN tea)) (PRN (-LRB- -LRB-) (ADJP (JJ hot)) (-RRB- -RRB-)))",
    ),
    conventions.reduced_relative: (
        "(NP (NP (NNS seats)) (RRC (ADJP (JJ free))))",
        "(NP (NP (NNS seats)) (ADJP (JJ free)))",
    ),
    conventions.adverbial_relative: (
        "(SBAR (WHNP-1 (-NONE- 0)) (S (NP (PRP we)) (VP (VBD sang) (NP-TMP (-NONE- *T*-1)))))",
        "(SBAR (WHADVP-1 (-NONE- 0)) (S (NP (PRP we)) (VP (VBD sang) (ADVP-TMP (-NONE- *T*-1)))))",
    ),
    conventions.predicative_particle: (
        "(VP (VBZ is) (PRT-PRD (RP over)))",
        "(VP (VBZ is) (ADVP-PRD (RB over)))",
    ),
}


def rewritten(text):
    return str(conventions.rewritten(read_tree(text)))


@pytest.mark.parametrize("rewrite", conventions.REWRITES, ids=lambda it: it.__name__)
def test_a_rewrite_gives_penns_tree_and_then_leaves_it(rewrite):
    masc, penn = CASES[rewrite]
    assert rewritten(masc) == penn
    assert rewritten(penn) == penn


@pytest.mark.parametrize(
    "tree",
    [
        "(ADJP (ADJP (JJR taller)) (PP (IN than) (NP (PRP her))))",
        "(NP (NP (DT the) (NN man)) (SBAR (WHNP-1 (WDT that)) (S (VP (VBD left)))))",
        "(NP (QP ($ $) (CD 5) (CD million)) (-NONE- *U*))",
        "(VP (VBZ is) (UCP-PRD (ADJP (JJ old)) (CC and) (NP (DT a) (NN bore))))",
    ],
)
def test_what_only_looks_alike_stays(tree):
    assert rewritten(tree) == tree


def test_one_rewrite_can_be_left_out():
    masc, _ = CASES[conventions.adverbial_relative]
    assert str(conventions.rewritten(read_tree(masc), but=conventions.adverbial_relative)) == masc


def test_what_restricts_the_whole_of_a_partitive_goes_with_it():
    masc = "(NP (NP (QP (CD one) (IN of)) (DT the) (NNS men)) (PP (IN in) (NP (NN town))))"
    whole = "(NP (NP (DT the) (NNS men)) (PP (IN in) (NP (NN town))))"
    assert rewritten(masc) == f"(NP (NP (CD one)) (PP (IN of) {whole}))"


def test_empty_elements_get_penns_spelling():
    tree = read_tree("(SBAR (-NONE- *0*) (S (-NONE- *T-1)))")
    assert str(conventions.spelling_of_empties(tree)) == "(SBAR (-NONE- 0) (S (-NONE- *T*-1)))"


def test_trees_for_gaps_keep_an_adverbial_relative_and_repeat_it():
    relative, plain = f"(TOP {CASES[conventions.adverbial_relative][0]})", "(TOP (INTJ (UH Oh)))"
    prepared = list(prepare.penn_for_gaps([relative, plain]))
    assert prepared == [relative] * prepare.ADVERBIAL_WEIGHT + [plain]
