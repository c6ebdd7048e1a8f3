package analysis_test

import (
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"testing"

	"regalia/analysis"
)

type parts struct{ Nodes, Arrows []int }

type workedSteps struct {
	Blocks  []struct{ Kind string }
	Figures []struct {
		Nodes  []struct{}
		Arrows []struct{ From, To int }
	}
	Scenes []struct {
		Figure, Block        int
		Rows                 []int
		Caption              []struct{}
		Lit, Causes, Missing parts
	}
}

// On every line of every example, each picture grows until it is whole, and no arrow hangs in the air.
func TestPicturesOfStepsGrow(t *testing.T) {
	scenes := 0
	eachFile(t, "../examples/*.rgl", func(t *testing.T, _, text string) {
		s, offset := openWith(t, analysis.Options{Limits: analysis.Limits{Steps: 20_000_000}}, text), 0
		for line := range strings.Lines(text) {
			q := analysis.ViewQuestion{Question: analysis.Question{Offset: offset}, Kind: "steps"}
			offset += len(line)
			if line[0] == ' ' {
				continue
			}
			data, err := s.View(t.Context(), q)
			e, own := errors.AsType[*analysis.Error](err)
			if own && e.Inconclusive() || errors.Is(err, analysis.ErrNoSubject) {
				continue
			} else if err != nil {
				t.Fatalf("%s: %v", line, err)
			}
			var steps workedSteps
			encoded, _ := json.Marshal(data)
			if err := json.Unmarshal(encoded, &steps); err != nil {
				t.Fatal(err)
			}
			scenes += len(steps.Scenes)
			checkGrowth(t, line, steps)
		}
	})
	if scenes == 0 {
		t.Error("no example has a picture beside its steps")
	}
}

func checkGrowth(t *testing.T, line string, steps workedSteps) {
	for i, scene := range steps.Scenes {
		figure, missing := steps.Figures[scene.Figure], scene.Missing
		isMissing := func(node int) bool { return slices.Contains(missing.Nodes, node) }
		if len(scene.Caption) == 0 || len(scene.Rows) > 0 && steps.Blocks[scene.Block].Kind != "table" {
			t.Errorf("%s: scene %d lacks its caption or its table", line, i)
		}
		if slices.ContainsFunc(slices.Concat(scene.Lit.Nodes, scene.Causes.Nodes), isMissing) {
			t.Errorf("%s: scene %d lights a node that is missing", line, i)
		}
		for a, arrow := range figure.Arrows {
			if !slices.Contains(missing.Arrows, a) && (isMissing(arrow.From) || isMissing(arrow.To)) {
				t.Errorf("%s: in scene %d, arrow %d lacks an end", line, i, a)
			}
		}
		var next parts
		if i+1 < len(steps.Scenes) && steps.Scenes[i+1].Figure == scene.Figure {
			next = steps.Scenes[i+1].Missing
		} else if len(missing.Nodes)+len(missing.Arrows) > 0 {
			t.Errorf("%s: figure %d never gets %v", line, scene.Figure, missing)
		}
		if slices.ContainsFunc(next.Nodes, func(node int) bool { return !isMissing(node) }) {
			t.Errorf("%s: a node vanishes after scene %d", line, i)
		}
	}
}
