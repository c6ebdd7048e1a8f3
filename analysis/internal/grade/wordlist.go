package grade

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// A listedWord is a word or a tree of the teacher's list, with the reference's verdict.
type listedWord struct {
	value.Element
	accepted bool
}

// A Remark is about a line of the list.
type Remark struct {
	Line    int // from 1
	Message string
}

// SetList reads the words that every answer is tested on. The reference decides which are accepted: a label
// is only checked against it. Each word has the whole of the steps.
func (t *Task) SetList(env *value.Env, text string) (remarks []Remark) {
	test, seen := testerOf(env, t.reference), map[string]bool{}
	for _, entry := range parseList(text, t.isLetter) {
		env.B.Refill()
		remark := func(format string, args ...any) {
			remarks = append(remarks, Remark{entry.line, fmt.Sprintf(format, args...)})
		}
		e, mistake := t.texts.Element(entry.word)
		if mistake != "" {
			remark("this line is left out: %s", mistake)
			continue
		}
		brief, v := e.Brief(env.Notation), test(e)
		switch stray := slices.IndexFunc(e.Word, func(a word.Letter) bool { return !t.alphabet.Has(a) }); {
		case v == verdict.Undecided:
			remark("`%s` is left out: whether the reference has it is undecided", brief)
			continue
		case entry.label == verdict.False && v == verdict.True:
			remark("`%s` is listed as rejected, but it is in the reference, which counts", brief)
		case stray >= 0 && entry.label != verdict.False:
			remark("`%s` is not in the reference: `%s` is not in its alphabet %s", brief,
				env.Notation.Letter(e.Word[stray]), env.Notation.BriefSet(t.alphabet))
		case entry.label == verdict.True && v == verdict.False:
			remark("`%s` is listed as accepted, but it is not in the reference, which counts", brief)
		}
		if key := t.texts.Text(e); !seen[key] || e.Size() > longestRepeat {
			seen[key] = true
			t.listed = append(t.listed, listedWord{e, v == verdict.True})
		}
	}
	return remarks
}

// longestRepeat is the size up to which a word that is listed twice counts once. Longer ones are spelled in
// brief, so their spellings do not tell them apart.
const longestRepeat = 1000

func (t *Task) isLetter(c rune) bool { return t.alphabet.Has(word.Letter(c)) }

// An entry is a line of a list.
type entry struct {
	line  int
	word  string
	label verdict.Verdict // undecided if it has none
}

var labels = map[string]verdict.Verdict{
	"1": verdict.True, "accept": verdict.True, "0": verdict.False, "reject": verdict.False,
}

// parseList cuts a list into words and labels. Lists are typed or come from spreadsheets, so a comma or a
// semicolon may stand before a label and a cell may be quoted. No such mark is special if it is a letter.
func parseList(text string, isLetter func(rune) bool) []entry {
	separates := func(c rune) bool { return unicode.IsSpace(c) || (c == ',' || c == ';') && !isLetter(c) }
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimRightFunc(text, separates))
	if text == "" {
		return nil
	}
	unquote := func(cell string) string {
		if len(cell) < 2 || cell[0] != '"' || cell[len(cell)-1] != '"' || isLetter('"') {
			return cell
		}
		return cell[1 : len(cell)-1]
	}
	var entries []entry
	var bare []int // the entries that are a label with only a separator before it
	labelled := false
	for i, line := range strings.Split(text, "\n") {
		line = strings.TrimRightFunc(line, separates)
		e := entry{line: i + 1, word: strings.TrimLeftFunc(line, separates)}
		if strings.HasPrefix(e.word, "#") && !isLetter('#') {
			continue
		}
		if cut := strings.LastIndexFunc(line, separates); cut >= 0 {
			_, width := utf8.DecodeRuneInString(line[cut:])
			label, isLabel := labels[strings.ToLower(unquote(line[cut+width:]))]
			before := strings.TrimFunc(line[:cut], separates)
			if isLabel && before != "" {
				e.word, e.label, labelled = before, label, true
			} else if isLabel {
				bare = append(bare, len(entries))
			}
		}
		e.word = spelledOut(unquote(e.word), isLetter)
		entries = append(entries, e)
	}
	// Among labelled words, "\t1" is the empty word with a label. Otherwise it is the word 1, indented.
	if labelled {
		for _, i := range bare {
			entries[i].word, entries[i].label = "", labels[strings.ToLower(entries[i].word)]
		}
	}
	return entries
}

// spelledOut returns "" for a name of the empty word that is no word over the alphabet.
func spelledOut(text string, isLetter func(rune) bool) string {
	isName := slices.Contains([]string{"ε", "ϵ", "λ", "eps", "epsilon", "lambda"}, text)
	if isName && strings.ContainsFunc(text, func(c rune) bool { return !isLetter(c) }) {
		return ""
	}
	return text
}
