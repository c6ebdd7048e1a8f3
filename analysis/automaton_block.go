package analysis

import (
	"slices"
	"strings"
	"unicode/utf8"

	"regalia/analysis/internal/compile"
	"regalia/internal/plaintext"
	"regalia/internal/seq"
	"regalia/syntax"
)

// A block is the text of an automaton statement while it is being edited. Its methods keep every comment, and
// follow the layout that the text has.
type block struct {
	text  string
	items []*syntax.Node

	kind    syntax.Kind
	parser  *syntax.Parser
	margin  string // the indentation of the statement
	newline string
}

func newBlock(s *Snapshot, st statement) *block {
	return &block{
		text: st.Statement.Text, items: st.Statement.Root.Children[1:], kind: st.Kind(), parser: s.settings.Parser(),
		margin: s.text[lineStart(s.text, st.offset):st.offset], newline: s.withLineEnds("\n"),
	}
}

// parse finds the items again. If the text has an error, there are none, and the final check reports it.
func (b *block) parse() {
	b.items = nil
	if st := b.parser.Parse(b.text).Statements[0]; st.Errors == nil {
		b.items = st.Root.Children[1:]
	}
}

// statesIn returns the names of the states that an item mentions.
func statesIn(item *syntax.Node) []string {
	nodes := item.Children
	switch item.Kind {
	case syntax.Transition:
		nodes = append(nodes[:1:1], compile.TargetsOf(nodes[1])...)
	case syntax.TreeRule:
		nodes = nodes[1:]
	case syntax.Stack:
		nodes = nil
	case syntax.Table:
		_, rows := compile.TableParts(item)
		nodes = nil
		for _, row := range rows {
			nodes = append(nodes, row.Children[0])
			for _, cell := range row.Children[1:] {
				nodes = append(nodes, cell.Children...)
			}
		}
	}
	return seq.Map(nodes, func(n *syntax.Node) string { return n.Text })
}

// states returns the names of all states, each once.
func (b *block) states() []string {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(seq.Map(b.items, statesIn)...))))
}

// replace changes a span. Comments inside it move to the end of the line. Spans before it stay valid.
func (b *block) replace(span Span, text string) {
	comments := ""
	for _, t := range syntax.Tokens(b.text[span.Start:span.End]) {
		if t.Kind == syntax.CommentToken {
			comments += " " + b.text[span.Start:][t.Span.Start:t.Span.End]
		}
	}
	end := plaintext.LineEnd(b.text, span.End)
	b.text = b.text[:span.Start] + text + b.text[span.End:end] + comments + b.text[end:]
}

// singleOut takes a state out of each set of several targets whose source passes a test, and gives it a
// transition of its own.
func (b *block) singleOut(target string, test func(from string) bool) {
	for _, item := range slices.Backward(b.items) {
		if item.Kind != syntax.Transition || !test(item.Children[0].Text) {
			continue
		}
		var others, found []string
		for _, to := range item.Children[1].Children {
			if to.Text == target {
				found = append(found, b.source(to))
			} else {
				others = append(others, b.source(to))
			}
		}
		if found == nil {
			continue
		}
		if others == nil {
			b.replace(item.Children[1].Span, found[0])
			continue
		}
		labels := strings.Join(seq.Map(item.Children[2:], b.source), ", ")
		own := "; " + b.source(item.Children[0]) + " -> " + found[0] + " : " + labels
		b.replace(Span{Start: item.Span.End, End: item.Span.End}, own)
		b.replace(item.Children[1].Span, spellTargets(others))
	}
	b.parse()
}

// removeItems removes each item that passes a test, with its semicolon, and with its line if nothing else is there.
func (b *block) removeItems(test func(*syntax.Node) bool) {
	for _, item := range slices.Backward(b.items) {
		if test(item) {
			b.removeItem(item.Span)
		}
	}
	b.parse()
}

func (b *block) removeItem(span Span) {
	const blanks = " \t"
	before := strings.TrimRight(b.text[:span.Start], blanks)
	after := strings.TrimLeft(b.text[span.End:], blanks)
	switch {
	case strings.HasPrefix(after, ";"):
		span.End = len(b.text) - len(strings.TrimLeft(after[1:], blanks))
	case strings.HasSuffix(before, ";"):
		span.Start = len(strings.TrimRight(before[:len(before)-1], blanks))
	default:
		span.End = len(b.text) - len(after)
	}
	b.replace(span, "")
	start, end := lineStart(b.text, span.Start), plaintext.LineEnd(b.text, span.Start)
	if end == span.Start {
		kept := len(strings.TrimRight(b.text[:end], blanks))
		if kept == start {
			kept = len(strings.TrimSuffix(strings.TrimSuffix(b.text[:start], "\n"), "\r"))
		}
		b.text = b.text[:kept] + b.text[end:]
	}
}

// addItem adds an item after the given number of others, or a little later if more stand on that line.
func (b *block) addItem(item string, after int) {
	defer b.parse()
	closing := b.closingBrace()
	end := strings.IndexByte(b.text, '{') + 1
	if after > 0 {
		end = b.items[after-1].Span.End
	}
	indent := b.margin + "  "
	if len(b.items) > 0 {
		start := b.items[max(after-1, 0)].Span.Start
		if line := b.text[lineStart(b.text, start):start]; lineStart(b.text, start) > 0 {
			indent = line[:len(line)-len(strings.TrimLeft(line, " \t"))]
		}
	}
	switch lineEnd := plaintext.LineEnd(b.text, end); {
	case lineEnd < closing:
		// An item that starts on this line may go on in the next.
		for _, later := range b.items[after:] {
			if later.Span.Start < lineEnd && lineEnd < later.Span.End {
				b.replace(Span{Start: later.Span.Start, End: later.Span.Start}, item+"; ")
				return
			}
		}
		b.replace(Span{Start: lineEnd, End: lineEnd}, b.newline+indent+item)
	case after > 0:
		b.replace(Span{Start: end, End: end}, "; "+item)
	case len(b.items) > 0:
		b.replace(Span{Start: b.items[0].Span.Start, End: b.items[0].Span.Start}, item+"; ")
	default:
		b.replace(Span{Start: end, End: closing}, b.newline+indent+item+b.newline+b.margin)
	}
}

// closingBrace returns where the block closes. A comment may have moved behind that.
func (b *block) closingBrace() int {
	isComment := func(t syntax.Token) bool { return t.Kind == syntax.CommentToken }
	tokens := slices.DeleteFunc(syntax.Tokens(b.text), isComment)
	return tokens[len(tokens)-1].Span.Start
}

// list adds a state to the last `initial`, `final` or `states`, or starts that list below the other lists.
func (b *block) list(keyword, state string) {
	after := 0
	for i, item := range slices.Backward(b.items) {
		if item.Kind == syntax.StateList && item.Text == keyword {
			separator := " "
			if n := len(item.Children); n > 1 && b.text[item.Children[n-2].Span.End] == ',' {
				separator = ", "
			}
			b.replace(Span{Start: item.Span.End, End: item.Span.End}, separator+state)
			b.parse()
			return
		}
		if item.Kind == syntax.StateList && keyword != "initial" {
			after = max(after, i+1)
		}
	}
	b.addItem(keyword+" "+state, after)
}

// unlist takes a state out of the lists with a keyword, or out of all if that is empty. It reports whether the state
// was in one.
func (b *block) unlist(keyword, state string) (found bool) {
	for {
		at := slices.IndexFunc(b.items, func(item *syntax.Node) bool {
			return item.Kind == syntax.StateList && (keyword == "" || item.Text == keyword) &&
				slices.Contains(statesIn(item), state)
		})
		if at < 0 {
			return found
		}
		listed := b.items[at].Children
		switch i := slices.Index(statesIn(b.items[at]), state); {
		case len(listed) == 1:
			b.removeItem(b.items[at].Span)
		case i == 0:
			b.replace(Span{Start: listed[0].Span.Start, End: listed[1].Span.Start}, "")
		default:
			b.replace(Span{Start: listed[i-1].Span.End, End: listed[i].Span.End}, "")
		}
		found = true
		b.parse()
	}
}

// smallestEdit returns the one replacement that turns a text into another, without what they start and end with.
func smallestEdit(before, after string) Edit {
	// An editor can place no edit inside a character, or between \r and \n.
	splits := func(text string, at int) bool {
		return 0 < at && at < len(text) && (!utf8.RuneStart(text[at]) || text[at-1:at+1] == "\r\n")
	}
	start, end := 0, 0
	for start < min(len(before), len(after)) && before[start] == after[start] {
		start++
	}
	for splits(before, start) || splits(after, start) {
		start--
	}
	for end < min(len(before), len(after))-start && before[len(before)-1-end] == after[len(after)-1-end] {
		end++
	}
	for splits(before, len(before)-end) || splits(after, len(after)-end) {
		end--
	}
	return Edit{Span{Start: start, End: len(before) - end}, after[start : len(after)-end]}
}
