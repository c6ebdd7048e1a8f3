package syntax

import "strconv"

var kindNames = [...]string{
	Run: "Run", QuotedLetter: "QuotedLetter", QuotedWord: "QuotedWord", Epsilon: "Epsilon", Empty: "Empty",
	Any: "Any", Operator: "Operator", Truth: "Truth", RawString: "RawString",

	Class: "Class", Range: "Range", Group: "Group", Concat: "Concat", Factor: "Factor", Tilde: "Tilde",
	Suffix: "Suffix", Power: "Power", Bounds: "Bounds", Product: "Product", Sum: "Sum", Member: "Member",
	Where: "Where", Set: "Set", SetBuilder: "SetBuilder",

	Implies: "Implies", Or: "Or", And: "And", Not: "Not", Compare: "Compare", In: "In", Length: "Length",
	Closed: "Closed",

	Symbol: "Symbol", Closure: "Closure", Substitution: "Substitution",

	AlphabetStatement: "AlphabetStatement", LetStatement: "LetStatement", MapStatement: "MapStatement",
	SystemStatement: "SystemStatement", AutomatonStatement: "AutomatonStatement", CoupleStatement: "CoupleStatement",
	TwoWayStatement: "TwoWayStatement", GrammarStatement: "GrammarStatement", VarStatement: "VarStatement",
	PredicateStatement: "PredicateStatement", FunctionStatement: "FunctionStatement",
	InterpretationStatement: "InterpretationStatement", RealizationStatement: "RealizationStatement",
	RankedStatement: "RankedStatement", TreeStatement: "TreeStatement",
	TreeAutomatonStatement: "TreeAutomatonStatement",
	AssertStatement:        "AssertStatement", ShowStatement: "ShowStatement", PushdownStatement: "PushdownStatement",

	Rule: "Rule", StateList: "StateList", Transition: "Transition", Move: "Move", Production: "Production",
	Signature: "Signature", Binding: "Binding", Rank: "Rank", TreeRule: "TreeRule", Stack: "Stack",
	Table: "Table", Column: "Column", Row: "Row", Targets: "Targets",
}

// String returns the name of the kind's constant.
func (k Kind) String() string {
	if int(k) < len(kindNames) && kindNames[k] != "" {
		return kindNames[k]
	}
	return "Kind(" + strconv.Itoa(int(k)) + ")"
}
