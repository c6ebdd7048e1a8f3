package match

import (
	"unicode/utf8"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// standIn returns the character that stands for the letter with a label. Stand-ins lie past the
// surrogates, and keep the order of the alphabet.
func standIn(label int) rune { return 0x10000 + rune(label) }

// maxStandIns is how many characters there are from the first stand-in on.
const maxStandIns = utf8.MaxRune - 0x10000 + 1

// renamed is a language with a stand-in for each letter. It lets the lazy DFA, which reads characters,
// stream a text whose letters have several.
type renamed struct {
	automaton.Language
	letters word.Alphabet // the stand-in of a letter goes by its place here
}

func (l renamed) Open(b *budget.Budget) automaton.Machine {
	m := renamedMachine{Machine: l.Language.Open(b)}
	for _, a := range m.Machine.Alphabet() {
		label, _ := l.letters.Index(a)
		m.alphabet = append(m.alphabet, word.Letter(standIn(label)))
	}
	return m
}

// A renamedMachine is an [automaton.Runner], so that a long word takes bounded memory.
type renamedMachine struct {
	automaton.Machine
	alphabet word.Alphabet
}

func (m renamedMachine) Alphabet() word.Alphabet       { return m.alphabet }
func (m renamedMachine) Reads(p automaton.State) bool  { return automaton.Reads(m.Machine, p) }
func (m renamedMachine) Forget(keep []automaton.State) { automaton.Forget(m.Machine, keep) }

func (m renamedMachine) Follow(p automaton.State, label automaton.Label) []automaton.Edge {
	return automaton.Follow(m.Machine, p, label)
}
