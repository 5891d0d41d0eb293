// Package diag describes problems in the user's files: where each is, what is
// wrong, and what to do about it.
package diag

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"sync"
)

// Severity says how much a problem matters. Only an Error stops a command.
type Severity int

// The severities, mildest first.
const (
	Note Severity = iota
	Warning
	Error
)

func (s Severity) String() string { return [...]string{"note", "warning", "error"}[s] }

// Position is a place in a file. Line and Column count from 1; 0 is unknown.
type Position struct {
	File   string
	Line   int
	Column int
}

func (p Position) String() string {
	text := p.File
	if p.Line > 0 {
		text += ":" + strconv.Itoa(p.Line)
		if p.Column > 0 {
			text += ":" + strconv.Itoa(p.Column)
		}
	}
	return text
}

// Problem is one finding. A pointer to it is an error.
type Problem struct {
	Position
	Severity Severity
	// Check is the stable name of the kind of problem, if it has one. Floods
	// are summarised by it.
	Check   Check
	Message string
	// Excerpt is the whole text of the line at fault.
	Excerpt string
	// Hint says what to do.
	Hint string
}

// Errorf returns a problem that stops the command.
func Errorf(at Position, format string, args ...any) *Problem {
	return &Problem{Position: at, Severity: Error, Message: fmt.Sprintf(format, args...)}
}

// Warnf returns a problem that stops the command only under --strict.
func Warnf(at Position, format string, args ...any) *Problem {
	return &Problem{Position: at, Severity: Warning, Message: fmt.Sprintf(format, args...)}
}

// Notef returns a remark that never stops the command.
func Notef(at Position, format string, args ...any) *Problem {
	return &Problem{Position: at, Severity: Note, Message: fmt.Sprintf(format, args...)}
}

// Hintf sets the hint and returns p.
func (p *Problem) Hintf(format string, args ...any) *Problem {
	p.Hint = fmt.Sprintf(format, args...)
	return p
}

// Named sets the problem's stable name and returns p.
func (p *Problem) Named(check Check) *Problem {
	p.Check = check
	return p
}

// Error returns the problem's first line.
func (p *Problem) Error() string {
	text := p.Severity.String() + ": " + p.Message
	if p.File != "" {
		text = p.String() + ": " + text
	}
	return text
}

// List collects problems. The zero value is ready, and safe for concurrent use.
type List struct {
	// Adjust, if set, gives the problem to record in place of each that is
	// added, or nil to drop it. It must not change its argument.
	Adjust func(*Problem) *Problem

	mu       sync.Mutex
	problems []*Problem
}

// Add records problems.
func (l *List) Add(problems ...*Problem) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, p := range problems {
		if l.Adjust != nil {
			p = l.Adjust(p)
		}
		if p != nil {
			l.problems = append(l.problems, p)
		}
	}
}

// AddError records err, if there is one: a Problem as it is, each part of a
// joined error in turn, and any other error as an Error with no position.
func (l *List) AddError(err error) {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		for _, part := range joined.Unwrap() {
			l.AddError(part)
		}
	} else if problem, ok := errors.AsType[*Problem](err); ok {
		l.Add(problem)
	} else if err != nil {
		l.Add(Errorf(Position{}, "%v", err))
	}
}

// Reaches reports whether any problem is at least as severe as level.
func (l *List) Reaches(level Severity) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	return slices.ContainsFunc(l.problems, func(p *Problem) bool { return p.Severity >= level })
}

// HasErrors reports whether any problem is an Error.
func (l *List) HasErrors() bool { return l.Reaches(Error) }

// Sorted returns the problems by file and line, without repeats.
func (l *List) Sorted() []*Problem {
	l.mu.Lock()
	defer l.mu.Unlock()
	sorted := slices.SortedFunc(slices.Values(l.problems), func(a, b *Problem) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line),
			cmp.Compare(a.Column, b.Column), cmp.Compare(a.Message, b.Message))
	})
	return slices.CompactFunc(sorted, func(a, b *Problem) bool { return *a == *b })
}
