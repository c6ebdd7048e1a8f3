package lsp

import (
	"maps"
	"math"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"regalia/analysis"
)

// section is the name under which clients keep the settings.
const section = "regalia"

type settings struct {
	limits                         analysis.Limits
	verdicts, shows, sizes, lenses bool
}

func defaultSettings(limits analysis.Limits) settings {
	return settings{limits: limits, verdicts: true, shows: true, sizes: true, lenses: true}
}

// fields returns the place of each setting, by its name.
func (c *settings) fields() map[string]any {
	return map[string]any{
		"limits.fileSize": &c.limits.FileSize, "limits.nesting": &c.limits.Nesting, "limits.size": &c.limits.Size,
		"limits.states": &c.limits.States, "limits.steps": &c.limits.Steps, "limits.search": &c.limits.Search,
		"hints.verdicts": &c.verdicts, "hints.shows": &c.shows, "hints.sizes": &c.sizes, "lenses": &c.lenses,
	}
}

// namedSettings returns the values in a client's JSON by their dotted names, without those of other
// servers and of the plugins.
func namedSettings(given any) map[string]any {
	named := map[string]any{}
	var walk func(path string, value any)
	walk = func(path string, value any) {
		if object, ok := value.(map[string]any); ok {
			for _, key := range slices.Sorted(maps.Keys(object)) {
				walk(path+key+".", object[key])
			}
			return
		}
		name := strings.TrimSuffix(strings.TrimPrefix(path, section+"."), ".")
		ours := name == "lenses" || strings.HasPrefix(name, "limits.") || strings.HasPrefix(name, "hints.")
		if ours && value != nil {
			named[name] = value
		}
	}
	walk("", given)
	return named
}

// set changes one setting, or says what is wrong with it.
func (c *settings) set(name string, value any) (complaint string) {
	switch place := c.fields()[name].(type) {
	case *bool:
		on, ok := value.(bool)
		if !ok {
			return "must be true or false"
		}
		*place = on
	case *int:
		n, ok := value.(float64)
		if !ok || n < 0 || n != math.Trunc(n) {
			return "must be a whole number that is not negative"
		}
		if n > 0 {
			*place = int(min(n, math.MaxInt/2))
		}
	default:
		return "does not exist"
	}
	return ""
}

// configure puts settings in force, above those of initialize. The caller holds mu.
func (s *server) configure(latest map[string]any) {
	named := namedSettings(s.client.options)
	maps.Copy(named, latest)
	next := defaultSettings(s.options.Limits)
	for _, name := range slices.Sorted(maps.Keys(named)) {
		if complaint := next.set(name, named[name]); complaint != "" {
			s.tell(protocol.MessageTypeWarning, "the setting %s.%s %s, so it is ignored.", section, name, complaint)
		}
	}
	previous := s.settings
	s.settings = next
	if next == previous || len(s.documents) == 0 {
		return
	}
	for _, d := range s.documents {
		s.advance(d, d.current.source)
	}
	s.refreshHints()
	if next.lenses != previous.lenses && s.client.refreshesLenses {
		go s.ask(protocol.MethodWorkspaceCodeLensRefresh, nil, nil)
	}
}

func (s *server) didChangeConfiguration(params *struct {
	Settings any `json:"settings"`
}) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if named := namedSettings(params.Settings); len(named) > 0 || !s.client.hasSettings {
		s.asked = s.nextSerial()
		s.configure(named)
		return
	}
	s.pullSettings()
}

// pullSettings asks for the settings, if the client can be asked. The caller holds mu.
func (s *server) pullSettings() {
	if !s.client.hasSettings {
		return
	}
	asked := s.nextSerial()
	s.asked = asked
	go func() {
		var answers []any
		params := &protocol.ConfigurationParams{Items: []protocol.ConfigurationItem{{Section: new(section)}}}
		if !s.ask(protocol.MethodWorkspaceConfiguration, params, &answers) || len(answers) == 0 {
			return
		}
		s.mu.Lock()
		defer s.mu.Unlock()
		if s.asked == asked && s.phase == running {
			s.configure(namedSettings(answers[0]))
		}
	}()
}

// limitNames makes messages name the settings, since an editor has no flags.
var limitNames = analysis.LimitNames{
	FileSize: "the setting regalia.limits.fileSize",
	Nesting:  "the setting regalia.limits.nesting",
	Size:     "the setting regalia.limits.size",
	States:   "the setting regalia.limits.states",
	Steps:    "the setting regalia.limits.steps",
	Search:   "the setting regalia.limits.search",
}
