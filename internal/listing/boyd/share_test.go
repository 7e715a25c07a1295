package boyd

import (
	"math/big"
	"slices"
	"testing"

	"github.com/pisot/pisot/internal/listing/listed"
)

// Below 2, most of a deep tree hangs on the one path toward 2.
func TestShardsVisitAboutEquallyManyNodes(t *testing.T) {
	for _, s := range []Search{
		{Low: big.NewRat(1, 1), High: big.NewRat(2, 1), MaxDegree: 60, Shards: 4},
		{Low: big.NewRat(2, 1), High: big.NewRat(3, 1), MaxDegree: 9, Shards: 3},
	} {
		var visited []int64
		for s.Shard = range s.Shards {
			_, tasks, err := s.share(t.Context())
			walk := traversal{walker: newWalker(s.Low, s.High), maxDepth: s.MaxDegree, memory: new(listed.Ledger)}
			for i := 0; i < len(tasks) && err == nil; i++ {
				err = walk.run(t.Context(), tasks[i])
			}
			if err != nil {
				t.Fatal(err)
			}
			visited = append(visited, walk.visited)
		}
		if 2*slices.Max(visited) >= 3*slices.Min(visited) {
			t.Errorf("up to %v: the shards visit %v nodes", s.High, visited)
		}
	}
}
