package site

import (
	"sync"

	"ldsite/generator/internal/rdf"
)

// remember keeps what is worked out about a node if that takes many statements,
// as each of the node's neighbours may ask. Callers must not change the answer.
func remember[T any](answers *sync.Map, node rdf.Term, statements int, work func() T) T {
	if statements <= smallNode {
		return work()
	}
	answer, ok := answers.Load(node)
	if !ok {
		answer, _ = answers.LoadOrStore(node, sync.OnceValue(work))
	}
	return answer.(func() T)()
}
