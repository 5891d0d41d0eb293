package route

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/config"
)

func (t *Table) declareAll(cfg *config.Site) {
	for _, r := range cfg.Redirects {
		bare := func(p string) string { return strings.TrimSuffix(config.WithoutScheme(string(cfg.InSite(p))), "/") }
		// A redirect may do no more than add or drop the final slash.
		a := t.addressOf(cfg.InSite(r.From), cfg.At(r.Key+".from"), r.To != "" && bare(r.From) == bare(r.To))
		a.IsRedirect, a.to, a.isFile = true, cfg.InSite(r.To), !config.Pattern(r.To).IsURL()
		if r.File != "" {
			a.File = cfg.Path(r.File)
		}
		t.Addresses = append(t.Addresses, a)
	}
	for _, v := range cfg.Vocabularies {
		t.Space(v.ID).declare(cfg, v)
	}
	for _, a := range t.Addresses {
		// Below the site's URL, files answer. A rule is needed only to come before a namespace's.
		isAmongRules := a.Format == "" && a.File == "" && slices.ContainsFunc(t.Claims, func(c *Claim) bool {
			return c.IsNamespace() && c.AmongFiles && (!a.IsRedirect || strings.HasPrefix(a.claim.base, c.base))
		})
		if !a.InSite || isAmongRules {
			t.Claims = append(t.Claims, a.claim)
		}
	}
}

func (s *Space) declare(cfg *config.Site, v *config.Vocabulary) {
	t, id := s.table, Escape(s.ID)
	add := func(from, key string, target config.Pattern, ending Ending) *Address {
		a := t.newAddress(config.Pattern(from), cfg.At(v.Key+"."+key))
		a.Target, a.Ending = target, ending
		t.Addresses = append(t.Addresses, a)
		return a
	}
	s.localPattern, s.outside = "{"+modulePart+"}", map[string]string{}
	switch rest, isInside := strings.CutPrefix(v.Modules, s.Namespace); {
	case isInside && s.style() != '#':
		s.localPattern, s.moduleIRI = config.Pattern(rest), t.newAddress(config.Pattern(v.Modules), v.At)
	case v.Modules != "":
		s.localPattern = outsideFolder + s.localPattern
		s.moduleIRI = add(v.Modules, "modules", config.Pattern(Escape(s.Folder("")))+s.localPattern, Suffix)
		s.moduleIRI.isForModules = true
	}
	for _, iri := range v.IRI {
		s.iri = cmp.Or(s.iri, iri)
		t.declared[strings.TrimSuffix(iri, "#")] = place{s, ""}
		add(iri, "iri", config.Pattern(Escape(s.WholeStem(""))), Whole)
	}
	for _, iri := range v.VersionIRI {
		target, ending := config.Pattern("v{"+versionPart+"}/"+id), Whole
		if slices.Contains(config.Pattern(iri).Names(), modulePart) {
			target, ending = target+"/"+wirePattern(s.localPattern), Suffix
		}
		s.versionIRIs = append(s.versionIRIs, add(iri, "version_iri", target, ending))
	}
}

// marker stands for a name while the rules are asked where a pattern leads.
func marker(p config.Pattern, name string) string {
	if name == versionPart {
		return "7.70.707"
	}
	return "zq" + strconv.Itoa(slices.Index(p.Names(), name)) + "qz"
}

func (a *Address) marked(p config.Pattern) string {
	return p.Fill(func(name string) string { return marker(a.From, name) })
}

func (a *Address) unmarked(text string) config.Pattern {
	for _, name := range a.From.Names() {
		text = strings.ReplaceAll(text, marker(a.From, name), "{"+name+"}")
	}
	return config.Pattern(text)
}

// writeDeclaredRules follows the namespaces' rules, which must stand.
func (t *Table) writeDeclaredRules(problems *diag.List) {
	for _, a := range t.Addresses {
		a.claim.Rules = nil
	}
	var spare []*Address
	for _, a := range t.Addresses {
		if !a.IsRedirect && t.answersAnyway(a) {
			spare = append(spare, a)
		}
	}
	for _, isRedirect := range []bool{false, true} {
		var done []*Address
		for _, a := range t.Addresses {
			if a.IsRedirect != isRedirect || a.File != "" || isRedirect && !t.follow(a, problems) {
				continue
			}
			if texts, names := a.Target.Split(); !a.Away {
				a.target = regexp.MustCompile("^" + patternOf(texts, names) + "$")
			}
			done = append(done, a)
		}
		for _, a := range done {
			if !slices.Contains(spare, a) {
				a.claim.add(a.rule(t))
			}
		}
	}
	for i, a := range t.Addresses {
		if p := t.faultOf(a, t.Addresses[:i]); p != nil && !slices.Contains(spare, a) {
			problems.Add(p)
		}
	}
}

// answersAnyway reports whether a namespace's rules do what an address asks.
func (t *Table) answersAnyway(a *Address) bool {
	h := t.lookUp(a.marked(a.From))
	return h.rule != nil && h.format == a.Format && h.target() == a.marked(a.Target)
}

// follow settles where a redirect ends, through any others on the way.
func (t *Table) follow(a *Address, problems *diag.List) bool {
	to, last, format := a.marked(a.to), a, FormatOf(a.Example())
	for seen := []*Address{a}; ; {
		i := slices.IndexFunc(t.Addresses, func(next *Address) bool {
			return next.IsRedirect && next.File == "" && next.matches(to) && (next.claim.turn() < 2 || t.lookUp(to).rule == nil) &&
				// A pattern in the site makes no file where the site has one.
				(!next.InSite || next.From.Names() == nil)
		})
		if i < 0 {
			break
		}
		if last = t.Addresses[i]; slices.Contains(seen, last) {
			problems.Add(diag.Errorf(a.At, "this redirect leads in a circle, back to <%s>", last.From).
				Hintf("Let it end at one of the site's IRIs, a file, or an outside address that no redirect has as \"from\"."))
			return false
		}
		sent, _ := parseAddress(to)
		values := valuesOf(last.From, last.from.FindStringSubmatch(sent.path))
		seen, to, format = append(seen, last), last.to.Fill(func(name string) string { return values[name] }), cmp.Or(format, FormatOf(last.Example()))
	}

	document, fragment, hasFragment := strings.Cut(to, "#")
	if a.Fragment = ""; hasFragment && fragment != "" {
		a.Fragment = a.unmarked("#" + Wire(fragment))
	}
	file, isUnder := t.FileAt(document)
	space, local, _ := t.Locate(to)
	switch h := t.lookUp(document); {
	case space != nil && space.style() == '#' && local != "" && !space.IsOutside(local) && a.to.Names() != nil:
		a.Target, a.Ending, a.Fragment, a.Format = a.unmarked(Escape(space.Stem("", local))), Suffix, "", format
	case h.rule != nil && !last.isFile && (h.rule.Ending != Verbatim || h.claim.IsNamespace()):
		a.Target, a.Ending, a.Format = a.unmarked(h.target()), h.rule.Ending, cmp.Or(format, h.format)
		if a.Ending == Resource {
			a.Target, a.Ending = a.unmarked(strings.TrimSuffix(h.target()+Resource.text(h.path, HTML), ".html")), Suffix
		}
	case h.rule != nil && !last.isFile:
		// A declared IRI that ends in an extension.
		own := h.claim.address
		a.Target, a.Ending = a.unmarked(strings.TrimSuffix(h.target(), own.Ending.text("", own.Format))), own.Ending
		a.Format = cmp.Or(format, own.Format)
	case isUnder:
		if file == "" || strings.HasSuffix(file, "/") {
			file += "index.html"
		}
		a.Target, a.Ending = a.unmarked(Escape(file)), Verbatim
	default:
		a.Target, a.Ending, a.Away = a.unmarked(Wire(document)), Verbatim, true
	}
	return true
}

func (a *Address) matches(iri string) bool {
	sent, _ := parseAddress(iri)
	return sent.host == a.claim.Host && a.from.MatchString(sent.path)
}

// faultOf says why an address can never answer, or returns nil.
func (t *Table) faultOf(a *Address, earlier []*Address) *diag.Problem {
	c, example := a.claim, a.marked(a.From)
	sent, _ := parseAddress(example)
	h := t.lookUp(example)
	unbound := slices.IndexFunc(a.From.Names(), func(name string) bool { return a.Away || !slices.Contains(a.Target.Names(), name) })
	switch twin := slices.IndexFunc(earlier, func(b *Address) bool { return b.claim.Host == c.Host && b.from.String() == a.from.String() }); {
	case refusal(sent.path) != "":
		return diag.Errorf(a.At, "<%s> cannot resolve: %s", a.From, refusal(sent.path)).Hintf("Choose an address without it.")
	case twin >= 0 && (!a.InSite || a.File == "" && earlier[twin].Example() == a.Example()):
		return diag.Errorf(a.At, "<%s> is declared twice: here, and in line %d", a.From, earlier[twin].At.Line).Hintf("An address leads to one place. Remove one of the two.")
	case c.Host == W3ID && c.Dir == "":
		return diag.Errorf(a.At, "w3id.org can never route <%s>: it lies in the service's root, where no project may add rules", a.From).
			Hintf("Only an address inside a folder of your own can resolve. Remove this one.")
	case c.Dir != "" && !a.InSite && cannotBeFile(c.Dir+"/", true):
		return diag.Errorf(a.At, "the rules for <%s> cannot be written: its path cannot be a folder on a web server", a.From).Hintf("Choose another address.")
	case a.InSite && unbound >= 0 && a.Target != "":
		return diag.Errorf(a.At, "below the site's url each address needs a file, and nothing tells the values of {%s}", a.From.Names()[unbound]).
			Hintf(`Use it in "to" as well, in one of the site's IRIs or files. Or write a redirect for each address.`)
	case a.InSite && a.Away && a.Format != "" && a.Format != HTML:
		return diag.Errorf(a.At, "<%s> cannot lead to another host: below the site's url, only a page can", a.From).
			Hintf(`Put a copy of the file into the repository, and name it with "file".`)
	case !a.InSite && h.rule != nil && h.claim != c && len(c.Rules) > 0 && (c.turn() == 2 || !h.claim.IsNamespace()):
		return diag.Errorf(a.At, "<%s> would never answer: <%s>, in line %d, comes first", a.From, h.claim.Namespace, h.claim.At.Line).
			Hintf("Make one of them more exact, or remove this one.")
	}
	return nil
}
