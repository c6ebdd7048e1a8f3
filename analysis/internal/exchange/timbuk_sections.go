package exchange

import (
	"strconv"
	"strings"
)

// isAutomatonHeading reports whether a word starts a section of an automaton. Final starts "Final States".
func isAutomatonHeading(token string) bool {
	switch token {
	case "Ops", "Automaton", "States", "Final", "Transitions":
		return true
	}
	return false
}

// isTimbukHeading knows the other sections of Timbuk's specifications too, which can surround an automaton.
func isTimbukHeading(token string) bool {
	switch token {
	case "Vars", "TRS", "Set", "Patterns", "Equations", "Approximation", "Description", "Prior":
		return true
	}
	return isAutomatonHeading(token)
}

// headingsThatStartLines returns the headings of an automaton that are the first word of some line.
func headingsThatStartLines(text string) map[string]bool {
	found := map[string]bool{}
	for line := range strings.Lines(text) {
		line = strings.TrimLeft(line, " \t")
		if first := line[:timbukNameLength(line)]; isAutomatonHeading(first) {
			found[first] = true
		}
	}
	return found
}

// atHeading reports whether the token starts a section, rather than being a name that is spelled like one.
//
// libvata reserves no word, since its headings are first on their lines. Timbuk reserves them all, and allows them
// anywhere. So among states, a word inside a line is a heading only if the file lacks that section otherwise.
func (t *timbukReader) atHeading() bool {
	if !isTimbukHeading(t.token) {
		return false
	}
	ahead := t.peek()
	amongStates := t.section == "States" || t.section == "Final"
	switch {
	case !ahead.atName() && ahead.token != "", t.token == "Final" && ahead.token != "States":
		return false
	case amongStates && !isAutomatonHeading(t.token):
		return t.firstOnLine && (t.token == "Description" || t.token == "Prior")
	case t.firstOnLine, t.section == "Transitions":
		return true
	case isAutomatonHeading(t.token):
		return !t.seen[t.token] && !t.startsALine[t.token]
	}
	return t.section == "Ops"
}

// sections reads those of the first automaton. As in libvata, they come in any order, and only Transitions is needed.
func (t *timbukReader) sections() error {
	for t.token != "" {
		heading, line := t.token, t.line
		again := t.seen[heading] && isAutomatonHeading(heading)
		if t.seen["Transitions"] && (again || heading == "Ops" || heading == "Automaton") {
			t.warn(line, "the file holds more than one automaton; only the first is read")
			break
		}
		if again {
			return problem(line, "the section %s comes twice",
				quote(strings.Replace(heading, "Final", "Final States", 1)))
		}
		t.section, t.seen[heading] = heading, true
		t.next()
		if err := t.readSection(line); err != nil {
			return err
		}
	}
	if !t.seen["Transitions"] {
		return t.expected(`"Transitions"`)
	}
	if !t.seen["Final"] {
		t.warn(0, `there is no section "Final States", so the automaton accepts nothing`)
	}
	return nil
}

// readSection reads what follows the heading on a line.
func (t *timbukReader) readSection(line int) error {
	switch t.section {
	case "Ops":
		return t.list("a symbol with its rank, such as f:2,", t.declare)
	case "Automaton":
		for t.atName() && !t.atHeading() {
			t.next()
		}
		if t.token != "" && !t.atHeading() {
			return t.expected("the next heading")
		}
		return nil
	case "States":
		return t.list("a state", func(name string, _ int) { t.listed[t.state(name)] = true })
	case "Final":
		if !t.accept("States") {
			return t.expected(`"Final States"`)
		}
		return t.list("a final state", func(name string, _ int) {
			q := t.state(name)
			t.automaton.Final[q] = true
		})
	case "Transitions":
		return t.transitions()
	case "Prior":
		if !t.seen["Transitions"] {
			return problem(line, `"Prior" transitions are not read; move them under "Transitions"`)
		}
	}
	for t.token != "" && !(isAutomatonHeading(t.token) && t.atHeading()) {
		t.next()
	}
	return nil
}

// anyRank is the rank of a name that has none. libvata writes it so too, as in a:-1.
const anyRank = -1

// list reads names, each with an optional rank, up to the next heading.
func (t *timbukReader) list(what string, add func(name string, rank int)) error {
	for t.token != "" && !t.atHeading() {
		if !t.atName() {
			return t.expected(what + " or the next heading")
		}
		name, rank := t.next(), anyRank
		if t.accept(":") {
			var err error
			rank, err = strconv.Atoi(t.token)
			if err != nil {
				return t.expected("the rank of " + quote(name))
			}
			t.next()
		}
		add(name, rank)
		t.accept(",")
	}
	return nil
}
