// Package automaton holds finite automata on words and the algorithms on regular languages.
//
// A [Language] is anything that can open a [Machine]. Membership ([Matcher]), comparison
// ([Counterexample], [Distinguish]), enumeration ([Shortest], [Words], [Count]) and the Boolean
// operations explore a machine only as far as the question needs. The constructions return an
// [NFA]. Operands may have different alphabets.
//
// They work on classes of letters, as [Classed] explains, so their cost does not follow the alphabet.
//
// Membership is linear in the word and takes bounded memory. [Minimal] takes O(m log n) once its
// operand is deterministic, and linear time if it is also acyclic. Subsets, and so complements and
// comparisons, are exponential at worst; they spend from a budget, which stops them.
//
// Every result is the same on every run, and nothing recurses on the size of a word or automaton.
package automaton
