package survey

// NewID returns an id that no collection has, made from name if that can be one.
func (f *Findings) NewID(name, otherwise string) string {
	if name = slug(name); !isFree(name) {
		name = otherwise
	}
	return (&survey{Findings: *f}).unusedID(name)
}
