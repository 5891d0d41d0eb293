package redirect

import (
	"maps"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/htaccess"
)

// supersede takes out a project's rules from before ldsite: those that lead into
// its site, from addresses that our rules answer. Any other stays. It returns an
// empty block at the place for ours, before what would shadow it.
func (m *Merger) supersede(f rulesFolder, file sharedFile, probes []probe) (lines []string, place []block) {
	if file.ours != nil {
		return file.lines, file.ours
	}
	old := htaccess.Parse(file.path, "https://"+f.host+strings.TrimSuffix("/"+f.dir, "/")+"/", file.lines)
	lines = slices.Clone(file.lines)
	var addresses []string
	for _, p := range probes {
		addresses = append(addresses, "https://"+p.host+p.sent)
	}
	// A rule for many projects stays, though it leads this one's IRIs here.
	removed, hasOwn := 0, slices.ContainsFunc(addresses, func(address string) bool {
		location, _ := old.Answer(address, "text/html")
		return m.isInSite(location)
	})
	for _, r := range old.Rules {
		targets := old.Targets(r)
		leadsHere, isAnswered := m.judge(targets)
		if hasOwn = hasOwn || leadsHere; leadsHere && isAnswered {
			removed++
			// No later rule may catch what this one answered.
			addresses = slices.AppendSeq(addresses, maps.Keys(targets))
			for _, span := range r.Lines {
				clear(lines[span[0]-1 : span[1]])
			}
		}
	}
	if !hasOwn {
		return file.lines, nil
	}
	m.Problems.Add(diag.Notef(diag.Position{File: file.path}, "ldsite's rules take over from the old ones that led into this site, and replace %d of them", removed).
		Hintf("All others are kept, for the addresses that ldsite does not answer. Delete any comments that are left over."))
	lines = slices.DeleteFunc(lines, func(line string) bool { return line == "" })
	kept, first := htaccess.Parse(old.Name, old.Folder, lines), len(lines)
	for _, address := range addresses {
		for _, accept := range htaccess.Accepts() {
			if _, by := kept.Answer(address, accept); by != nil {
				first = min(first, by.Lines[0][0]-1)
			}
		}
	}
	if first == len(lines) {
		return lines, nil
	}
	return lines, []block{{start: first, end: first}}
}

// judge reports whether a rule leads into the site, and whether ours answer its addresses.
func (m *Merger) judge(targets map[string][]string) (leadsHere, isAnswered bool) {
	leadsHere, isAnswered = len(targets) > 0, true
	for address, locations := range targets {
		_, hasRule := m.Table.Location(address, "")
		isAnswered = isAnswered && hasRule
		leadsHere = leadsHere && !slices.ContainsFunc(locations, func(location string) bool { return !m.isInSite(location) })
	}
	return leadsHere, isAnswered
}

func (m *Merger) isInSite(location string) bool {
	return strings.HasPrefix(config.WithoutScheme(location)+"/", config.WithoutScheme(m.Table.URL))
}
