package exchange

import (
	"bytes"
	"encoding/json"
	"strconv"

	"regalia/analysis/internal/word"
)

// json puts each state and transition on a line of its own, for people and for diff.
func (w *writer) json(d *Diagram) error {
	type state struct {
		Name    string `json:"name"`
		Meaning string `json:"meaning,omitempty"`
		Initial bool   `json:"initial"`
		Final   bool   `json:"final"`
	}
	var buffer bytes.Buffer
	encoder := json.NewEncoder(&buffer)
	encoder.SetEscapeHTML(false)
	encode := func(value any) string {
		w.budget.Spend(30)
		buffer.Reset()
		if err := encoder.Encode(value); err != nil {
			panic(err) // strings, numbers and lists of them always encode
		}
		return string(bytes.TrimSpace(buffer.Bytes()))
	}

	w.line("{")
	w.line(`  "name": `, encode(w.Name), ",")
	w.line(`  "kind": `, encode(d.Kind), ",")
	w.line(`  "alphabet": `, encode(append([]word.Letter{}, d.Alphabet...)), ",")
	letters := func(w word.Word) string { return encode(append(word.Word{}, w...)) }
	if d.Kind == Pushdown {
		w.line(`  "stack": `, letters(d.Stack), ",")
	}
	w.jsonList("states", len(d.States), ",", func(p int) string { return encode(state(d.States[p])) })
	w.jsonList("transitions", len(d.Transitions), "", func(i int) string {
		t := d.Transitions[i]
		from, letter := `"from":`+strconv.Itoa(t.From), encode(t.Letter)
		fields := from + `,"letter":` + letter
		switch d.Kind {
		case Couple:
			fields = from + `,"left":` + letter + `,"right":` + encode(t.Right)
		case TwoWay:
			fields += `,"move":` + encode(t.Move)
		case Pushdown:
			fields = from + `,"read":` + letters(t.Triple.Read) + `,"pop":` + letters(t.Triple.Pop) +
				`,"push":` + letters(t.Triple.Push)
		case Tree:
			fields = `"symbol":` + letter + `,"children":` + encode(append([]int{}, t.Children...))
		}
		return "{" + fields + `,"to":` + strconv.Itoa(t.To) + "}"
	})
	w.line("}")
	return nil
}

func (w *writer) jsonList(key string, length int, after string, item func(int) string) {
	if length == 0 {
		w.line(`  "`, key, `": []`, after)
		return
	}
	w.line(`  "`, key, `": [`)
	for i := range length - 1 {
		w.line("    ", item(i), ",")
	}
	w.line("    ", item(length-1))
	w.line("  ]", after)
}
