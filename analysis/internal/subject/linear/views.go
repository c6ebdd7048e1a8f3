package linear

import (
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/value"
)

// Views implements [value.Pictured].
func (l *Linear) Views() []value.View {
	if l.IsGrammar() {
		return []value.View{value.GrammarView(l)}
	}
	if !hairpin.HasHairpins(l.Language) {
		return nil
	}
	return []value.View{{Kind: "fold", Data: l.foldView}}
}

type foldData struct {
	Letters []string `json:"letters"`
	// Fold is missing for a word that is no hairpin of the language.
	Fold *partsData `json:"fold,omitempty"`
}

type partsData struct {
	Alpha int    `json:"alpha"`
	Beta  int    `json:"beta"`
	Gamma int    `json:"gamma"`
	Map   string `json:"map"`
}

func (l *Linear) foldView(env *value.Env, q value.ViewQuestion) any {
	return foldData{value.Letters(q.Word()), (*partsData)(l.Fold(env, q.Word()))}
}
