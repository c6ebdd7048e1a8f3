package exchange

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"regalia/analysis/internal/word"
)

// A picture is what the drawings of a diagram share: nodes and arrows, labelled in plain text.
type picture struct {
	nodes  []node // the states, then the rules of a tree automaton
	arrows []arrow
}

type node struct {
	State
	id    string
	label string
	rule  bool
}

type arrow struct {
	from, to int
	lines    []string // of its label
	argument bool     // it leads from a state into a rule
}

const (
	longestName = 40 // characters of a state's name in a picture
	labelWidth  = 24 // characters after which a label goes on in another line
	longList    = 6  // letters from which a list is worth shortening to ranges
	shortRange  = 3  // letters in the shortest range
)

// draw merges parallel transitions: the arrows of a word automaton are its [Diagram.parallel].
func draw(d *Diagram) *picture {
	p := &picture{nodes: make([]node, len(d.States))}
	for i, s := range d.States {
		p.nodes[i] = node{State: s, id: "s" + strconv.Itoa(i), label: oneLine(shorten(s.Name, longestName))}
	}
	if d.Kind != Tree {
		for _, group := range d.parallel() {
			p.arrows = append(p.arrows, arrow{from: group[0].From, to: group[0].To, lines: wrap(labels(d.Kind, group))})
		}
		return p
	}
	for i, t := range d.Transitions {
		rule := len(p.nodes)
		p.nodes = append(p.nodes, node{id: "r" + strconv.Itoa(i), label: showLetter(t.Letter), rule: true})
		// A state that is several arguments of the rule gets one arrow, labelled with all their numbers.
		places := map[int][]string{}
		for k, q := range t.Children {
			places[q] = append(places[q], strconv.Itoa(k+1))
		}
		for _, q := range t.Children {
			if numbers, first := places[q]; first {
				if len(t.Children) == 1 {
					numbers = nil
				}
				p.arrows = append(p.arrows, arrow{from: q, to: rule, lines: wrap(numbers), argument: true})
				delete(places, q)
			}
		}
		p.arrows = append(p.arrows, arrow{from: rule, to: t.To})
	}
	return p
}

func labels(kind Kind, group []Transition) []string {
	if slices.ContainsFunc(group, isClass) {
		letters, silent := classOf(group)
		if silent {
			return []string{"ε", showClass(letters)}
		}
		return []string{showClass(letters)}
	}
	if kind == Word && len(group) >= longList {
		return ranges(group)
	}
	labels := make([]string, len(group))
	for i, t := range group {
		labels[i] = showLetter(t.Letter)
		switch kind {
		case Couple:
			labels[i] = "(" + labels[i] + ", " + showLetter(t.Right) + ")"
		case Pushdown:
			labels[i] = t.Triple.String()
		case TwoWay:
			labels[i] += " " + showMove(t.Move)
		}
	}
	return labels
}

// ranges writes letters and digits that follow each other in Unicode as a–z.
func ranges(group []Transition) []string {
	letters := make([]word.Letter, len(group))
	for i, t := range group {
		letters[i] = t.Letter
	}
	slices.Sort(letters)
	var labels []string
	for len(letters) > 0 {
		first, _ := utf8.DecodeRuneInString(string(letters[0]))
		n := 0
		for n < len(letters) && letters[n] == word.Letter(first+rune(n)) && isAlphanumeric(first+rune(n)) {
			n++
		}
		label := showLetter(letters[0])
		if n >= shortRange {
			label += "–" + showLetter(letters[n-1])
		} else {
			n = 1
		}
		labels = append(labels, label)
		letters = letters[n:]
	}
	return labels
}

// showClass writes a class as a pattern has it, cut to the length of a name.
func showClass(letters word.Set) string {
	text := letters.Pattern()
	if text == "" {
		text, _ = word.Notation{}.Class(letters)
	}
	return shorten(text, longestName)
}

// showLetter quotes only the letters that would be invisible, or taken for ε or punctuation.
func showLetter(a word.Letter) string {
	text := string(a)
	plain := func(r rune) bool { return isAlphanumeric(r) || r == '_' }
	sign := utf8.RuneCountInString(text) == 1 && !strings.Contains(",.'–←→↓", text) &&
		every(text, func(r rune) bool { return unicode.IsPunct(r) || unicode.IsSymbol(r) })
	switch {
	case a == "":
		return "ε"
	case sign, every(text, plain) && !isEpsilon(a):
		return text
	}
	return word.Quote(text, '\'')
}

func showMove(move string) string {
	switch move {
	case "left":
		return "←"
	case "right":
		return "→"
	}
	return "↓"
}

// wrap joins labels with commas, in lines.
func wrap(labels []string) []string {
	var lines []string
	for _, label := range labels {
		switch last := len(lines) - 1; {
		case last < 0:
			lines = append(lines, label)
		case utf8.RuneCountInString(lines[last]+label) > labelWidth:
			lines[last] += ","
			lines = append(lines, label)
		default:
			lines[last] += ", " + label
		}
	}
	return lines
}

// widest returns the number of characters in the longest line.
func widest(lines ...string) int {
	width := 0
	for _, line := range lines {
		width = max(width, utf8.RuneCountInString(line))
	}
	return width
}
