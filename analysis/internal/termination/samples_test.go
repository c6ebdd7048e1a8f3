package termination

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/verdict"
)

// TestSamples takes a seeded part of the Termination Problem Database, with a twentieth of the steps.
// The benchmark takes all of it.
func TestSamples(t *testing.T) {
	samples := os.Getenv("REGALIA_SAMPLES")
	if samples == "" {
		t.Skip("REGALIA_SAMPLES is not set")
	}
	data, err := os.ReadFile(filepath.Join(samples, "rewriting.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(strings.TrimSpace(string(data)), "\n")[1:]
	const part, least = 40, 20
	decided := 0
	for _, i := range rand.New(rand.NewPCG(1, 1)).Perm(len(lines))[:part] {
		fields := strings.Split(lines[i], "\t")
		name, want := fields[0], fields[1]
		s := system(strings.NewReplacer(` -> `, ">", `"`, "", ",", "").Replace(fields[2]))
		within(t, withSearch(defaults.Search/20), func(b *budget.Budget) {
			got := Decide(b, s.rules(), Full).Verdict
			if got == verdict.Undecided {
				return
			}
			decided++
			if got.String() != want {
				t.Errorf("%s: got %v", name, got)
			}
		})
	}
	t.Logf("decided %d of %d", decided, part)
	if decided < least {
		t.Errorf("that is fewer than %d", least)
	}
}
