package exchange

import (
	"hash/maphash"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"regalia/analysis/internal/tree"
)

func isTimbuk(text string) bool {
	first := scanTimbuk(normalizeTimbuk(text[:min(len(text), longestPreamble)])).token
	return isAutomatonHeading(first) && strings.Contains(text, "Transitions") ||
		first == "Ops" && strings.Contains(text, "Automaton")
}

// longestPreamble bytes of comments may come before the first heading.
const longestPreamble = 64 << 10

// normalizeTimbuk composes accents, and replaces no-break spaces and their like.
func normalizeTimbuk(text string) string {
	if isASCII(text) {
		return text
	}
	return strings.Map(func(r rune) rune {
		if r > unicode.MaxASCII && unicode.IsSpace(r) {
			return ' '
		}
		return r
	}, norm.NFC.String(text))
}

type timbukReader struct {
	*loader
	timbukScanner

	section     string          // the heading that is in force
	seen        map[string]bool // the headings so far
	startsALine map[string]bool // the headings that are first on some line

	automaton tree.Automaton
	states    map[string]int
	listed    map[int]bool     // the states that are in the States section
	declared  map[string][]int // the ranks that Ops gives each name
	used      map[tree.Symbol]bool
	firstRank map[string]int
	children  []int         // backs the rules' children
	links     map[int][]int // the rules p -> q between states
}

func (r *loader) timbuk(text string) (*Loaded, error) {
	text = normalizeTimbuk(text)
	t := &timbukReader{
		loader:        r,
		timbukScanner: scanTimbuk(text),
		seen:          map[string]bool{},
		startsALine:   headingsThatStartLines(text),
		states:        map[string]int{},
		listed:        map[int]bool{},
		declared:      map[string][]int{},
		used:          map[tree.Symbol]bool{},
		firstRank:     map[string]int{},
		links:         map[int][]int{},
	}
	if err := t.sections(); err != nil {
		return nil, err
	}
	t.finishRules()
	return &Loaded{Format: "timbuk", Tree: &t.automaton}, nil
}

// declare records a symbol of Ops. A negative rank stands for any.
func (t *timbukReader) declare(name string, rank int) {
	t.budget.Spend(20 + len(t.declared[name]))
	t.declared[name] = append(t.declared[name], max(rank, anyRank))
}

func (t *timbukReader) state(name string) int {
	q, known := t.states[name]
	if !known {
		q = len(t.states)
		t.budget.CheckStates(q + 1)
		t.budget.Spend(20)
		t.states[name] = q
		t.automaton.Names = append(t.automaton.Names, name)
		t.automaton.Final = append(t.automaton.Final, false)
	}
	return q
}

func (t *timbukReader) transitions() error {
	rules := strings.Count(t.rest, "->")
	t.budget.Spend(20 * rules)
	t.automaton.Rules = make([]tree.Rule, 0, rules)
	t.children = make([]int, 0, rules+strings.Count(t.rest, ","))
	for t.token != "" && !t.atHeading() {
		if err := t.rule(); err != nil {
			return err
		}
	}
	return nil
}

func (t *timbukReader) rule() error {
	if !t.atName() {
		return t.expected("a transition such as f(p, q) -> r")
	}
	line, start := t.line, len(t.children)
	name := t.next()
	bracketed := t.accept("(")
	for bracketed && !t.accept(")") {
		if len(t.children) > start && !t.accept(",") {
			return t.expected(`"," or ")"`)
		}
		if !t.atName() {
			return t.expected("a state")
		}
		t.children = append(t.children, t.state(t.next()))
	}
	if !t.accept("->") {
		return t.expected(`"->" after ` + quote(name))
	}
	if !t.atName() {
		return t.expected(`a state after "->"`)
	}
	to := t.state(t.next())
	if !bracketed && t.link(line, name, to) {
		return nil
	}
	symbol := tree.Symbol{Name: name, Rank: len(t.children) - start}
	t.checkRank(line, symbol)
	t.automaton.Rules = append(t.automaton.Rules,
		tree.Rule{Symbol: symbol, Children: slices.Clip(t.children[start:]), To: to})
	return nil
}

// link reads name -> to as a rule between two states, if the declarations say that it is one.
// Timbuk has such rules, while libvata takes every bare name for a constant.
func (t *timbukReader) link(line int, name string, to int) bool {
	from, isState := t.states[name]
	if !isState || !t.listed[from] || t.declared[name] != nil {
		return false
	}
	if len(t.declared) == 0 {
		t.warn(line, "%s is a state, but left of \"->\" it is read as a constant, since \"Ops\" declares nothing",
			quote(name))
		return false
	}
	t.warn(line, "%s is a state and not in \"Ops\", so this is read as an ε-transition; libvata would read a constant",
		quote(name))
	t.links[from] = append(t.links[from], to)
	return true
}

func (t *timbukReader) checkRank(line int, f tree.Symbol) {
	if t.used[f] {
		return
	}
	t.budget.Spend(40 + len(t.declared[f.Name]))
	t.used[f] = true
	declared := t.declared[f.Name]
	first, seen := t.firstRank[f.Name]
	switch {
	case slices.Contains(declared, f.Rank):
	case seen:
		t.warn(line, "%s is used with ranks %d and %d, which are read as two symbols", quote(f.Name), first, f.Rank)
	case declared != nil && !slices.Contains(declared, anyRank):
		t.warn(line, "%s is declared with rank %d but used with rank %d; the use counts", quote(f.Name), declared[0],
			f.Rank)
	}
	if !seen {
		t.firstRank[f.Name] = f.Rank
	}
}

// finishRules drops repeats, and copies each rule to the states that its target is linked to.
func (t *timbukReader) finishRules() {
	set := newRuleSet(t.automaton.Rules[:0])
	for _, rule := range t.automaton.Rules {
		set.add(rule)
	}
	for i := 0; i < len(set.rules) && len(t.links) > 0; i++ {
		rule := set.rules[i]
		for _, rule.To = range t.links[rule.To] {
			t.budget.Spend(40 + len(rule.Symbol.Name) + len(rule.Children))
			set.add(rule)
		}
	}
	t.automaton.Rules = set.rules
}

// A ruleSet keeps distinct rules in order. Its map is keyed by hashes, so that no rule needs a string as its key.
type ruleSet struct {
	rules  []tree.Rule
	places map[uint64]int32
	seed   maphash.Seed
}

// newRuleSet returns a set that appends to an empty slice.
func newRuleSet(room []tree.Rule) *ruleSet {
	return &ruleSet{room, make(map[uint64]int32, cap(room)), maphash.MakeSeed()}
}

func (s *ruleSet) add(rule tree.Rule) {
	hash := maphash.String(s.seed, rule.Symbol.Name) + uint64(rule.To)
	for _, q := range rule.Children {
		hash = maphash.Comparable(s.seed, hash) + uint64(q)
	}
	// On a collision, probe the next hash.
	for ; ; hash++ {
		i, taken := s.places[hash]
		if !taken {
			s.places[hash] = int32(len(s.rules))
			s.rules = append(s.rules, rule)
			return
		}
		if sameRule(s.rules[i], rule) {
			return
		}
	}
}

func sameRule(r, s tree.Rule) bool {
	return r.Symbol == s.Symbol && r.To == s.To && slices.Equal(r.Children, s.Children)
}
