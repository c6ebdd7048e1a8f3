package systems

import (
	"fmt"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/rewriting"
	"regalia/analysis/internal/verdict"
)

// repairSearches is how many allowances for a search an offer to complete may take: about half a second.
const repairSearches = 10

func (st *statement) insertCompleted(r *compile.Run, fresh func(string) string) []compile.Repair {
	completed := rewriting.KnuthBendix(r.B, systemOf(r), repairSearches).System
	if completed == nil {
		return nil
	}
	return []compile.Repair{{
		Title: fmt.Sprintf("Insert the completed system (%s)", markdown.Count(len(completed.Rules), "rule")),
		Below: fmt.Sprintf("# Terminating and confluent, with the same congruence as %s.\n%s",
			st.name, spell(r.Env, completed, fresh(st.name+"Completed"))),
	}}
}

func (st *statement) insertSemiReduced(r *compile.Run, fresh func(string) string) []compile.Repair {
	reduction, found := rewriting.SemiReduce(r.B, systemOf(r))
	if !found {
		return nil
	}
	remark := map[verdict.Verdict]string{
		verdict.True:      "the same descendants",
		verdict.False:     "other descendants",
		verdict.Undecided: "perhaps other descendants",
	}[reduction.SameDescendants]
	if !reduction.Confluently {
		remark += ", and not shown to be confluently equivalent"
	} else if reduction.SameDescendants != verdict.True {
		remark += ", but confluently equivalent"
	}
	return []compile.Repair{{
		Title: "Insert the semi-reduced system (" + remark + ")",
		Below: fmt.Sprintf("# %s made semi-reduced: %s.\n%s",
			st.name, remark, spell(r.Env, reduction.System, fresh(st.name+"Reduced"))),
	}}
}
