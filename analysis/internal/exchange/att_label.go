package exchange

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"regalia/analysis/internal/word"
)

const (
	// attEpsilon is how foma and HFST write ε.
	attEpsilon = "@0@"

	// Their labels for the letters that an automaton does not name.
	attIdentity = "@_IDENTITY_SYMBOL_@"
	attUnknown  = "@_UNKNOWN_SYMBOL_@"
)

// hfstEscapes may stand anywhere in a label.
var hfstEscapes = strings.NewReplacer("@_SPACE_@", " ", "@_TAB_@", "\t", "@_COLON_@", ":")

// attLetter returns the letter that a label stands for, and "" for ε.
func attLetter(label string) word.Letter {
	switch label {
	case attEpsilon, "<eps>", "<epsilon>", "@_EPSILON_SYMBOL_@":
		return ""
	}
	if strings.Contains(label, "@_") {
		label = hfstEscapes.Replace(label)
	}
	return word.Letter(norm.NFC.String(label))
}

// mayNameEpsilon reports whether a letter has a name that symbol tables often give to ε. OpenFst prints
// whatever name the table gives to its label 0.
func mayNameEpsilon(a word.Letter) bool {
	name := strings.Trim(string(a), "<>[]@*_")
	if isEpsilon(word.Letter(name)) || a == "<e>" || a == "*e*" {
		return true
	}
	return slices.ContainsFunc([]string{"eps", "epsilon", "lambda"}, func(s string) bool {
		return strings.EqualFold(s, name)
	})
}

// isFlagDiacritic reports whether a label such as @U.case.nom@ sets or tests a feature.
func isFlagDiacritic(label string) bool {
	return len(label) > len("@U.@") && label[0] == '@' && strings.Contains("PNRDCUE", label[1:2]) &&
		label[2] == '.' && strings.HasSuffix(label, "@")
}
