package hugepages

import "testing"

func TestBuffersAreZeroAndWritable(t *testing.T) {
	for _, count := range []int{0, 1, LeastWords - 1, LeastWords, hugeSize / 8, hugeSize/8 + 1} {
		mapped, release := Map(count)
		for _, words := range [][]uint64{mapped, Make[uint64](count)} {
			if len(words) != count {
				t.Fatalf("got %d words, want %d", len(words), count)
			}
			for i, word := range words {
				if word != 0 {
					t.Fatalf("word %d of %d is not zero", i, count)
				}
				words[i] = 1
			}
		}
		release()
	}
}
