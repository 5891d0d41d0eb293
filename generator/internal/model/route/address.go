package route

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/input/config"
)

const (
	versionPart = config.VersionPart
	modulePart  = config.ModulePart
)

// Address is an address or a pattern that the settings declare, with what it
// leads to.
type Address struct {
	From config.Pattern
	At   diag.Position
	// IsRedirect is false for the IRIs of a vocabulary, its releases and its modules.
	IsRedirect bool
	// InSite says that From lies below the site's URL, and so needs files there.
	InSite bool
	// Target is escaped, and lies below the site's URL unless Away is set. With
	// the ending Verbatim it is a file, and otherwise the stem of some.
	Target, Fragment config.Pattern
	Ending           Ending
	Away             bool
	// Format is "" if Accept chooses it.
	Format Format
	// File is the file or folder of the repository that is published at From.
	File string

	// to is as the settings have it. isFile says that they spell it as a path.
	to     config.Pattern
	isFile bool
	// isForModules marks the setting "modules".
	isForModules bool
	claim        *Claim
	// from matches the paths of From, and target those of Target.
	from, target *regexp.Regexp
}

// newAddress returns one that matches with and without a final slash.
func (t *Table) newAddress(from config.Pattern, at diag.Position) *Address {
	return t.addressOf(from, at, false)
}

func (t *Table) addressOf(from config.Pattern, at diag.Position, isExact bool) *Address {
	a := &Address{From: config.Pattern(strings.TrimSuffix(string(from), "#")), At: at}
	a.Format = FormatOf(a.Example())
	_, a.InSite = t.FileAt(a.Example())
	texts, names := a.From.Split()
	start, _ := parseAddress(texts[0])
	texts[0] = start.path
	pattern := patternOf(texts, names)
	if a.Format == "" && !a.endsOpen() && !isExact {
		pattern = strings.TrimSuffix(pattern, "/") + "/?"
	}
	a.from = regexp.MustCompile("^" + pattern + "$")

	c := &Claim{Namespace: string(a.From), Host: start.host, At: at, path: start.path, address: a}
	c.base = strings.TrimSuffix(Decode(c.path), "/")
	c.Prefix, c.AmongFiles = "^"+spellings(strings.TrimSuffix(c.path, "/"), false), t.isAmongFiles(c)
	example, _ := parseAddress(a.Example())
	c.Examples = []string{example.path}
	c.Dir, _ = t.folderOf(c.Host, Decode(c.path), len(names) == 0)
	a.claim = c
	return a
}

// folderOf returns the folder whose rules must answer a path, or all paths that
// start so, and whether a namespace has its rules there.
func (t *Table) folderOf(host, path string, isWhole bool) (dir string, isKnown bool) {
	for _, c := range t.Claims {
		holds := c.Dir == "" || strings.HasPrefix(path, "/"+c.Dir+"/") || isWhole && path == "/"+c.Dir
		if c.IsNamespace() && c.Host == host && holds && len(c.Dir) >= len(dir) {
			dir, isKnown = c.Dir, true
		}
	}
	if first, _, isDeeper := strings.Cut(path[1:], "/"); !isKnown && isDeeper {
		dir = first
	}
	return dir, isKnown
}

// RulesFolder returns the folder of an address's host in which a rule for it
// would have to stand, and whether the site has rules there anyway.
func (t *Table) RulesFolder(iri string) (host, dir string, isOurs bool) {
	a, _ := parseAddress(iri)
	dir, isOurs = t.folderOf(a.host, Decode(a.path), true)
	_, inSite := t.FileAt(iri)
	return a.host, dir, isOurs || inSite
}

// patternOf has a group for each name.
func patternOf(texts, names []string) string {
	var pattern strings.Builder
	for i, name := range names {
		text := Wire(texts[i])
		switch name {
		case versionPart:
			bare, forms := strings.TrimSuffix(strings.TrimSuffix(text, "v"), "V"), version.Pattern
			if bare == text && slices.Contains(names, modulePart) {
				// Or every term that ends in a number would pass for a module's release.
				forms = strings.TrimSuffix(forms, string(version.Whole)) + string(version.ShortDate)
			}
			pattern.WriteString(spellings(bare, false) + optionalLead + "(" + forms + ")")
		case modulePart:
			// Elsewhere, a module with folders would take a version's place too.
			group := "([^/]+?)"
			if i == len(names)-1 && texts[i+1] == "" {
				group = "(.+?)"
			}
			pattern.WriteString(spellings(text, false) + group)
		default:
			pattern.WriteString(spellings(text, false) + "(.+?)")
		}
	}
	return pattern.String() + spellings(Wire(texts[len(names)]), false)
}

// endsOpen reports whether From ends in a part that can hold anything.
func (a *Address) endsOpen() bool { return endsOpen(a.From) }

func endsOpen(p config.Pattern) bool {
	return strings.HasSuffix(string(p), "}") && !strings.HasSuffix(string(p), "{"+versionPart+"}") && !strings.HasSuffix(string(p), "{"+modulePart+"}")
}

// turn orders the claims that start alike: an address that takes all below it
// comes after the namespace, and any other before.
func (c *Claim) turn() int {
	if c.IsNamespace() {
		return 1
	}
	if texts, names := c.address.From.Split(); len(names) == 1 && names[0] != versionPart && texts[1] == "" {
		return 2
	}
	return 0
}

// Example returns an address that From matches.
func (a *Address) Example() string {
	return a.From.Fill(func(name string) string {
		if name == versionPart {
			return "1.0"
		}
		return "example"
	})
}

// valuesIn returns what an IRI has for each name in From, or nil if it does not match.
func (a *Address) valuesIn(iri string) map[string]string {
	if texts, _ := a.From.Split(); !strings.HasPrefix(iri, strings.TrimRight(texts[0], "/vV")) {
		return nil
	}
	sent, _ := parseAddress(iri)
	return valuesOf(a.From, a.from.FindStringSubmatch(sent.path))
}

func valuesOf(p config.Pattern, groups []string) map[string]string {
	if groups == nil {
		return nil
	}
	values := map[string]string{}
	for i, name := range slices.Backward(p.Names()) {
		values[name] = groups[i+1]
	}
	return values
}

// LeadingTo returns the address that leads to a file or a stem of the site, if
// one of those that From matches does.
func (a *Address) LeadingTo(path string) (iri string, ok bool) {
	if a.target == nil {
		return "", false
	}
	values := valuesOf(a.Target, a.target.FindStringSubmatch(Escape(path)))
	return a.From.Fill(func(name string) string { return cmp.Or(values[name], "example") }), values != nil
}

// rule returns the address as a rule.
func (a *Address) rule(t *Table) Rule {
	spell := func(p config.Pattern) string {
		return config.Pattern(strings.ReplaceAll(string(p), "$", "%24")).Fill(func(name string) string {
			return "$" + strconv.Itoa(slices.Index(a.From.Names(), name)+1)
		})
	}
	r := Rule{Pattern: a.from.String(), Target: spell(a.Target), Ending: a.Ending, Away: a.Away, Fragment: spell(a.Fragment)}
	if a.InSite {
		r.Except = t.fileException(a.claim)
	}
	if a.Format != "" {
		r.Target, r.Ending = r.Target+a.Ending.text("", a.Format), Verbatim
	}
	r.AsSent = FormatOf(a.Example()) != "" || a.Ending == Verbatim
	if !a.Away && a.Target.Names() != nil && endsOpen(a.From) && endsOpen(a.to) && r.Ending == Suffix {
		r.Ending = Resource
	}
	// A wildcard that leads to an IRI leaves it to that IRI's own rule to find
	// the version and the file's name.
	if a.IsRedirect && !a.InSite && !a.isFile && !a.Away && a.Format == "" && a.Ending != Verbatim &&
		slices.ContainsFunc(a.to.Names(), func(name string) bool { return name != versionPart }) {
		r.Target, r.Ending, r.Away, r.Fragment, r.AsSent = spell(wirePattern(a.to)), Verbatim, true, "", true
	}
	return r
}

// wirePattern is Wire for all but the names.
func wirePattern(p config.Pattern) config.Pattern {
	return config.Pattern(strings.NewReplacer("%7B", "{", "%7D", "}").Replace(Wire(string(p))))
}

// IsDeclared reports whether one of the Addresses answers for an IRI.
func (t *Table) IsDeclared(iri string) bool {
	return slices.ContainsFunc(t.Addresses, func(a *Address) bool {
		if a.File != "" && strings.HasPrefix(iri, strings.TrimSuffix(string(a.From), "/")+"/") {
			return true
		}
		// The modules that exist are located. Their pattern answers for no other.
		return a.valuesIn(iri) != nil && !a.isForModules && (a.InSite || t.lookUp(iri).claim == a.claim)
	})
}

// WithoutExtension takes from an IRI an extension that only names a format.
func (t *Table) WithoutExtension(iri string) string {
	rest, _ := t.cutFormat(iri)
	return rest
}

// IsRedirected reports whether one of the settings' redirects names just this IRI.
func (t *Table) IsRedirected(iri string) bool {
	return slices.ContainsFunc(t.Addresses, func(a *Address) bool { return a.IsRedirect && a.From.Names() == nil && a.matches(iri) })
}

// MayLeadInto rules out, cheaply, the paths that start otherwise than Target.
func (a *Address) MayLeadInto(start string) bool {
	texts, _ := a.Target.Split()
	return start == "index" || strings.HasPrefix(texts[0], Escape(start)) || strings.HasPrefix(Escape(start), texts[0])
}

// To returns where the settings say that a redirect leads.
func (a *Address) To() string { return string(a.to) }
