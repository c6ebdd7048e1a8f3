package syntax

// A Span is a range of byte offsets. Inside a [Statement] it counts from the statement's start.
type Span struct{ Start, End int }

// Contains reports whether the offset is in the span or at its end.
func (s Span) Contains(offset int) bool { return s.Start <= offset && offset <= s.End }

// Shift returns the span moved by some bytes.
func (s Span) Shift(by int) Span { return Span{s.Start + by, s.End + by} }

// A Node is an immutable piece of a statement's tree. Its Kind says what its children are.
//
// The tree records what can be told without knowing any name. Whether `L(a)*` applies L, and
// whether `GATC*` is a name or four letters, is left to the reader of a [Concat].
type Node struct {
	Kind     Kind
	Span     Span
	Text     string // a leaf's text in NFC, unquoted; an operator's ASCII spelling
	Children []*Node
}

// A Kind is a sort of node.
type Kind uint8

// Leaves.
const (
	Run          Kind = iota + 1 // letters, digits and _: a name, a number, a state or some letters
	QuotedLetter                 // 'Ex'
	QuotedWord                   // "abc"; "" too
	Epsilon                      // ε, in any spelling but ""
	Empty                        // ∅, in any spelling
	Any                          // Σ, in any spelling
	Operator                     // between the operands of a chain
	Truth                        // Text is "true" or "false"
	RawString                    // `\d+`, an atom; Text is what the backticks hold, byte for byte
)

// Word expressions. A level with one operand has no node: `a` is a Run, not a Sum of a Concat.
const (
	Class      Kind = iota + 20 // Text is "^" if negated; QuotedLetter (quoted or not) and Range children
	Range                       // two QuotedLetter children of one character each
	Group                       // ( ): what commas separate, in a formula too; empty only in `Name()`
	Concat                      // two or more atoms and Factors
	Factor                      // any Tildes, one atom, then any suffixes; at least one of the two
	Tilde                       // the prefix ~
	Suffix                      // Text is "*", "+" or "?"
	Power                       // ^n, {n}, ^{n} or ^(n): a Group or a Run, of digits outside a SetBuilder
	Bounds                      // the suffix {m,n} or {m,}, with or without ^; one or two Runs of digits
	Product                     // operand, Operator, operand, …: "&" and "%"; in a formula "*" and "%"
	Sum                         // operand, Operator, operand, …: "+" and "-"
	Member                      // α -| E, grouped to the right
	Where                       // an expression, then one formula for each `where`
	Set                         // {a, b}: one or more expressions
	SetBuilder                  // shapes, each maybe an In; an Operator "|"; then what commas separate
)

// Formulas and claims. Terms are made of Runs, quoted letters and words, Epsilon, Groups, Concats
// and Factors with Powers, so `P(x, y)` and `If(φ, ψ, χ)` are Concats of a Run and a Group.
const (
	Implies Kind = iota + 40 // two formulas, grouped to the right
	Or                       // two or more formulas
	And                      // two or more formulas
	Not                      // one formula or claim
	Compare                  // operand, Operator, operand, …: "==" "!=" "<=" ">=" "<" ">"
	In                       // a term or word, then an expression; Text is "in" or "not in"
	Length                   // |t|, or |t|_a with the letter as a second child
	Closed                   // a formula that stands as a claim, such as |ab| == 2
)

// Tree expressions. They also use Sum, Empty, Group (of one child), and Run for a name.
const (
	Symbol       Kind = iota + 60 // a Run or QuotedLetter, then the arguments
	Closure                       // E*_c: E, then c as a Run or QuotedLetter
	Substitution                  // E ._c F ._d G: the operands with c, d between them
)

// Statements. In one that defines a name, the first child is that name, a Run.
const (
	AlphabetStatement       Kind = iota + 80 // Runs, QuotedLetters, QuotedWords and Classes
	LetStatement                             // name, expression
	MapStatement                             // name, Rules
	SystemStatement                          // name, Rules
	AutomatonStatement                       // name, StateLists, Transitions labelled by expressions, maybe a Table
	CoupleStatement                          // likewise; each label is a Group of two expressions
	TwoWayStatement                          // likewise; each label is a Move
	GrammarStatement                         // name, Productions
	VarStatement                             // Runs
	PredicateStatement                       // Signatures
	FunctionStatement                        // Signatures
	InterpretationStatement                  // name, Bindings of a Signature to a formula or term
	RealizationStatement                     // name, Bindings of a Run to an expression
	RankedStatement                          // Ranks
	TreeStatement                            // name, tree expression
	TreeAutomatonStatement                   // name, StateLists and TreeRules
	AssertStatement                          // a claim: Not, In, Compare, Closed or an expression
	ShowStatement                            // likewise
	PushdownStatement                        // name, StateLists, Transitions, maybe a [Stack]
)

// Items of statements. A state is a Run or a QuotedWord.
const (
	Rule       Kind = iota + 110 // two expressions; Text is "->" or "<->"
	StateList                    // states; Text is "initial", "final" or "states"
	Transition                   // from, to, then the labels; to is a state or Targets
	Move                         // an expression; Text is "left", "right" or "stay"
	Production                   // the nonterminal, a Run, then one expression for each alternative
	Signature                    // a name, then its parameters, all Runs
	Binding                      // the two sides of =
	Rank                         // a Run or QuotedLetter, then a Run of digits
	TreeRule                     // a Run or QuotedLetter, the children's states, then the target

	// Stack is `stack Z`. Its child is a stack word: a Run, QuotedLetter, QuotedWord or Epsilon, or a
	// Concat of those. A bare sign such as $ is a QuotedWord. Each label of a pushdown automaton is a
	// Group of three: an expression to read, then the stack words to pop and to push.
	Stack

	Table   // a Column for each head but that of the states, then the Rows
	Column  // its labels; none if the column is skipped
	Row     // a state, then Targets for each Column; Text is "", "->" (initial), "*" (final) or "->*"
	Targets // states, maybe none; in a skipped column, Text is what the cell holds
)

// A Statement is parsed alone, so it is immutable and may be shared between versions of a file.
type Statement struct {
	// Text runs from the keyword to the end of the last token.
	Text string
	// Root is nil for a stray line, unless that is plainly a definition with a wrong keyword or none.
	// If there are Errors, it has the statement's Kind, and as its children only what could be read
	// of the names that the statement declares.
	Root *Node
	// Errors is nil if the statement could be read.
	Errors []Error
}

// An Error is a mistake in the text, in a user's words.
type Error struct {
	Span     Span
	Message  string // one line, with text of the file between backticks
	TooLarge bool   // the text may be right, but nests past the limit
	Fixes    []Fix  // alternatives, of which one is to be applied
}

// A Fix replaces a span to correct an error.
type Fix struct {
	Title   string // for a menu
	Span    Span
	NewText string
}

// A File is the statements of a text, in order.
type File struct {
	Statements []*Statement
	Offsets    []int // where each statement starts
}
