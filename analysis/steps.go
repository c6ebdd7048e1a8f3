package analysis

import (
	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/exchange"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/value"
)

// stepsData are worked steps, with the automata that grow beside them.
type stepsData struct {
	Blocks  []markdown.Block `json:"blocks"`
	Figures []automatonData  `json:"figures"`
	Scenes  []sceneData      `json:"scenes"`
}

type sceneData struct {
	Figure  int              `json:"figure"`
	Block   int              `json:"block"`
	Rows    []int            `json:"rows"`
	Caption []markdown.Piece `json:"caption"`
	Classes []int            `json:"classes,omitempty"`
	exchange.Frame
}

// writeSteps writes the steps of a construction of the target's value, or if that is nil, the target's own.
func (t target) writeSteps(r *compile.Run, out *markdown.Builder, v value.Value, c *construction) {
	writeWithin(r, out, func(r *compile.Run) {
		if c == nil {
			r.Explain(t.term, out)
		} else {
			c.explain(r.Env, out, v)
		}
	})
}

// writeWithin writes steps as far as the limits allow, and says so if they end early or there are none.
func writeWithin(r *compile.Run, out *markdown.Builder, write func(*compile.Run)) {
	written := len(out.Markdown())
	if stopped := r.Part(write); stopped != "" {
		out.Text("The steps end here: %s.", markdown.Message(stopped))
	} else if len(out.Markdown()) == written {
		out.Text("There are no worked steps for this. "+
			"They come with a membership test, and with a construction such as %s.", "Minimal(E)")
	}
}

// stepsView works out the named construction, or else the target as it is written.
func (t target) stepsView(r *compile.Run, v value.Value, name string) stepsData {
	var chosen *construction
	if name != "" && name != asWritten {
		chosen = new(choose(r.Env, v, name))
	}
	out := markdown.Illustrated()
	t.writeSteps(r, out, v, chosen)
	return stepsOf(r.Env, out)
}

func stepsOf(env *value.Env, out *markdown.Builder) stepsData {
	const longestMeaning = 20
	data := stepsData{Blocks: out.Blocks()}
	for i, figure := range out.Figures() {
		d := exchange.FromFigure(env.B, figure, env.Notation)
		drawn := drawingOf(d)
		for p, s := range d.States {
			if figure.Meanings {
				drawn.Nodes[p].Label += ": " + markdown.Cut(s.Meaning, longestMeaning)
			}
		}
		data.Figures = append(data.Figures, drawn)
		for k, frame := range d.Frames(env.B, figure) {
			scene := figure.Scenes[k]
			data.Scenes = append(data.Scenes,
				sceneData{i, figure.Block, scene.Rows, markdown.Pieces(scene.Caption), scene.Classes, frame})
		}
	}
	return data
}
