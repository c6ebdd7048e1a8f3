package exchange

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// texName sets a state's name, with the number of q12 as a subscript.
func texName(name string) string {
	if len(name) > 1 && isASCIILetter(rune(name[0])) && isNumber(name[1:]) {
		return "$" + name[:1] + "_{" + name[1:] + "}$"
	}
	return texMath(name)
}

// texMath sets any text as a formula, in ASCII that needs no package and no particular font encoding.
func texMath(text string) string {
	if text == "" {
		return ""
	}
	var s strings.Builder
	for previous := rune(0); text != ""; {
		r, size := utf8.DecodeRuneInString(text)
		switch run := len(text) - len(strings.TrimLeftFunc(text, isASCIILetter)); {
		case run > 1:
			s.WriteString(`\mathit{` + text[:run] + "}")
			size = run
		case r == ' ' && previous == ',':
			s.WriteByte(' ') // TeX spaces a comma itself
		default:
			s.WriteString(texCharacter(r))
		}
		previous, text = r, text[size:]
	}
	return "$" + strings.NewReplacer(" ,", ",", "  ", " ").Replace(strings.TrimSuffix(s.String(), " ")) + "$"
}

func texCharacter(r rune) string {
	if command := texCommand(r); command != "" {
		return command
	}
	switch {
	case isASCIILetter(r), isDigit(r), strings.ContainsRune(",()[]/.!?|@", r):
		return string(r)
	case strings.ContainsRune("+-*=<>:;", r):
		return "{" + string(r) + "}" // a letter, and so not spaced as an operator
	case strings.ContainsRune("#$%&_{}", r):
		return `\` + string(r)
	case r < utf8.RuneSelf:
		return fmt.Sprintf(`\texttt{\symbol{%d}}`, r)
	}
	if parts := []rune(norm.NFD.String(string(r))); len(parts) == 2 && isASCIILetter(parts[0]) {
		// The nth combining mark is made by the nth accent command. Each mark has two bytes.
		const marks = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030A\u030B\u030C\u0327"
		const commands = "`'^~=u.\"rHvc"
		if i := strings.IndexRune(marks, parts[1]); i >= 0 {
			return fmt.Sprintf(`\textit{\%c{%c}}`, commands[i/len("\u0300")], parts[0])
		}
	}
	return fmt.Sprintf(`\texttt{U+%04X}`, r)
}

// texCommands lists the characters that plain LaTeX has a command for, each followed by its name.
const texCommands = ` αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa λlambda
 μmu νnu ξxi πpi ρrho σsigma ςvarsigma τtau υupsilon φvarphi χchi ψpsi ωomega
 ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega
 ←leftarrow →rightarrow ↓downarrow ∅emptyset …ldots ·cdot ×times ¬neg ∧wedge ∨vee ∩cap ∪cup
 ⊢vdash ⊣dashv ⊤top ⊥bot ⟨langle ⟩rangle \backslash `

func texCommand(r rune) string {
	switch r {
	case ' ':
		return `\;`
	case '–':
		return `\mbox{--}`
	case 'ß':
		return `\textit{\ss}`
	}
	if _, rest, found := strings.Cut(texCommands, " "+string(r)); found {
		return `\` + rest[:strings.IndexAny(rest, " \n")] + " "
	}
	return ""
}
