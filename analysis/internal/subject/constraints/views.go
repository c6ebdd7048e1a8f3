package constraints

import (
	"regalia/analysis/internal/constrained"
	"regalia/analysis/internal/value"
	"regalia/internal/seq"
)

// Views implements [value.Pictured].
func (l *Constrained) Views() []value.View { return []value.View{{Kind: "spans", Data: l.spansView}} }

type spansData struct {
	Letters []string    `json:"letters"`
	Splits  []splitData `json:"splits"`
	// More says that the word has other splits.
	More bool `json:"more,omitzero"`
	// DeadEnd is the letter at which the word stops fitting the shape, or its length if it ends too early.
	DeadEnd *int `json:"deadEnd,omitempty"`
}

type splitData struct {
	Variables []variableData `json:"variables"`
	Tests     []testData     `json:"tests"`
}

type variableData struct {
	Name  string   `json:"name"`
	Value string   `json:"value,omitempty"`
	Spans [][2]int `json:"spans"`
}

type testData struct {
	Formula string `json:"formula"`
	Depth   int    `json:"depth"`
	Verdict string `json:"verdict"`
	Sides   string `json:"sides,omitempty"`
}

func (l *Constrained) spansView(env *value.Env, q value.ViewQuestion) any {
	w := q.Word()
	reason, found, more := constrained.Dissect(env.B, env.Notation, l.usable(0), w)
	data := spansData{Letters: value.Letters(w), Splits: seq.Map(found, splitOf), More: more}
	if at, known := reason.DeadEnd(); known {
		data.DeadEnd = &at
	}
	return data
}

func splitOf(d constrained.Dissection) splitData {
	return splitData{
		Variables: seq.Map(d.Variables, func(v constrained.Placed) variableData {
			return variableData{v.Name, v.Value, v.Spans}
		}),
		Tests: seq.Map(d.Tests, func(t constrained.Tested) testData {
			return testData{t.Formula, t.Depth, t.Verdict.String(), t.Sides}
		}),
	}
}
