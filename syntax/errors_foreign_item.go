package syntax

import "strings"

// A notation is how textbooks or other tools write a whole item, with its translation.
//
// Its patterns are tokens with spaces between. P and Q stand for a run or a quotation, K for the
// keyword of a list of states, and A, B and C for all the tokens up to the next one of the pattern.
type notation struct {
	in        func(*form) bool
	patterns  []string
	corrected string // with the same capitals; empty if only the user can tell
	message   string
}

const placeholders = "PQKABC"

func hasTransitions(f *form) bool { return f.divider == symColon }
func hasTriples(f *form) bool     { return f.kind == PushdownStatement }
func hasRules(f *form) bool       { return f.kind == MapStatement || f.kind == SystemStatement }
func hasProductions(f *form) bool { return f.kind == GrammarStatement }
func hasEquations(f *form) bool   { return f.divider == symEquals }
func hasValues(f *form) bool      { return hasEquations(f) && f.kind != InterpretationStatement }
func hasRanks(f *form) bool       { return f.kind == RankedStatement }
func hasClaim(f *form) bool       { return f.startMode == modeClaim }

// notations are tried in order.
var notations = []notation{
	{(*form).hasStates, []string{"K { A }", "K = { A }", "K : { A }", "K ( A )", "K [ A ]"}, "K A",
		"a list of states needs no brackets"},
	{(*form).hasStates, []string{"K { }", "K = { }", "K : { }"}, "K", "a list of states needs no brackets"},
	{hasTriples, []string{"P -> Q", "P -> Q :"}, "",
		"this transition has no label; write one like `p -> q : (a, Z, AZ)`"},
	{hasTriples, []string{"stack = A", "stack : A"}, "stack A", "the symbols follow `stack` directly"},
	{hasTriples, []string{
		"P -> Q : A , B -> C", "P -> Q : A , B / C", "P -> Q : A , B , C", "P -> Q : ( A , B -> C )",
		"P -> Q : ( A , B / C )", "P -> Q : ( A , B ; C )", "δ ( P , A , B ) = ( Q , C )",
		"δ ( P , A , B ) = { ( Q , C ) }", "( P , A , B ) -> ( Q , C )",
	}, "P -> Q : (A, B, C)", tripleUsage},
	{hasTransitions, []string{"P -> Q", "P -> Q :"}, "",
		"this transition has no label; write what it reads after `:`, like `p -> q : a` or `p -> q : ε`"},
	{hasTransitions, []string{"P -> Q = A", "P -> Q on A", "P -> Q A"}, "P -> Q : A",
		"`:` is missing before the label"},
	{hasTransitions, []string{"P -> Q , B : A"}, "P -> {Q, B} : A", "several targets stand between braces"},
	{hasTransitions, []string{"δ ( P , A ) = { B }", "delta ( P , A ) = { B }"}, "P -> {B} : A", transitionOrder},
	{hasTransitions, []string{"P Q : A"}, "P -> Q : A", "`->` is missing between the states"},
	{hasTransitions, []string{"P = > Q : A", "P - -> Q : A", "P - Q : A", "P > Q : A"}, "P -> Q : A",
		"the arrow of a transition is written `->`"},
	{hasTransitions, []string{
		"P - - A - -> Q", "P - A -> Q", "P , A -> Q", "( P , A ) -> Q",
		"δ ( P , A ) = Q", "δ ( P , A ) -> Q", "delta ( P , A ) = Q", "d ( P , A ) = Q",
	}, "P -> Q : A", transitionOrder},
	{hasRules, []string{"A = > B", "A - -> B", "A : = B", "A : B", "A = B"}, "A -> B", "a rule is written with `->`"},
	{hasProductions, []string{"P = > A", "P - -> A", "P : : = A", "P : = A", "P : A", "P = A"}, "P -> A",
		"a production is written with `->`"},
	{hasEquations, []string{"P : A", "P < - A", "P be A", "P is A"}, "P = A", "a definition is written with `=`"},
	{hasValues, []string{"P A"}, "P = A", "`=` is missing after the name"},
	{hasRanks, []string{"P : Q", "P ( Q )"}, "P/Q", "a rank follows `/`, like `ranked a/0 f/1`"},
	{hasClaim, []string{"P ( A ) == false", "P ( A ) != true"}, "not P(A)", comparedWithTruth},
	{hasClaim, []string{"P ( A ) == true", "P ( A ) != false"}, "P(A)", comparedWithTruth},
	{hasClaim, []string{"( A ) == false"}, "not (A)", comparedWithTruth},
	{hasClaim, []string{"( A ) == true"}, "A", comparedWithTruth},
}

const transitionOrder = "a transition names its two states and then its label, like `p -> q : a`"

const comparedWithTruth = "a claim is not compared with `true` or `false`: write it alone, or write `not …`"

// otherNotation explains an item that is written in one of the notations, if its translation has no error.
func (r *statementReader) otherNotation(failedAt int) *Error {
	if r.speculative || r.item == r.header || r.item.Start == r.item.End {
		return nil
	}
	at := r.tokens[min(failedAt, r.item.End-1)].Span
	for _, n := range notations {
		if !n.in(r.form) {
			continue
		}
		for _, pattern := range n.patterns {
			parts := r.match(strings.Fields(pattern))
			if parts == nil {
				continue
			}
			if n.corrected == "" {
				return errorAt(at, "%s", n.message)
			}
			if corrected := strings.NewReplacer(parts...).Replace(n.corrected); r.accepts(r.form.around(corrected)) {
				return errorAt(at, "%s", n.message).
					fixedBy("Write "+code(corrected), r.span(r.item.Start, r.item.End-1), corrected)
			}
		}
	}
	return nil
}

// match returns each placeholder followed by its text, or nil if the item does not fit the pattern.
func (r *statementReader) match(pattern []string) (parts []string) {
	i := r.item.Start
	for k, want := range pattern {
		if i == r.item.End || i > r.item.Start && r.hasCommentBefore(i) {
			return nil
		}
		first := i
		if strings.Contains("ABC", want) {
			for i < r.item.End && (k+1 == len(pattern) || !r.fits(i, pattern[k+1])) {
				i = min(r.skip(i), r.item.End)
			}
		} else if r.fits(i, want) {
			i++
		}
		if i == first {
			return nil
		}
		if strings.Contains(placeholders, want) {
			parts = append(parts, want, r.slice(r.span(first, i-1)))
		}
	}
	if i < r.item.End {
		return nil
	}
	return parts
}

func (r *statementReader) fits(i int, want string) bool {
	switch t := r.tokens[i]; want {
	case "P", "Q":
		return (t.isState() || t.symbol == symQuotedLetter) && t.role != roleList
	case "K":
		return isListKeyword(r.source(i))
	case "->":
		return t.symbol == symArrow
	}
	return r.source(i) == want
}

func (o *outline) hasCommentBefore(i int) bool {
	return strings.Contains(o.text[o.tokens[i-1].End:o.tokens[i].Start], "#")
}

// around returns a statement of the form that holds just one item.
func (f *form) around(item string) string {
	if f.layout == layoutBlock {
		return f.opening() + " X { " + item + " }"
	}
	return f.opening() + " " + item
}
