package machine

import (
	"testing"
	"testing/fstest"
)

func TestCgroupLimitIsTheLeastOnTheWayUp(t *testing.T) {
	for want, files := range map[int64]map[string]string{
		Unbounded: {"proc/self/cgroup": "0::/job\n", "sys/fs/cgroup/job/memory.max": "max\n"},
		1000: {"proc/self/cgroup": "0::/job/step\n", "sys/fs/cgroup/job/step/memory.max": "max\n",
			"sys/fs/cgroup/job/memory.max": "1000\n", "sys/fs/cgroup/memory.max": "5000\n", "sys/fs/cgroup/other/memory.max": "1\n"},
		2000: {"proc/self/cgroup": "5:pids:/other\n4:cpu,memory:/job\n0::/\n",
			"sys/fs/cgroup/memory/job/memory.limit_in_bytes": "2000\n", "sys/fs/cgroup/memory/other/memory.limit_in_bytes": "1\n"},
		3000: {"proc/self/cgroup": "4:memory:/seen/from/the/host\n", "sys/fs/cgroup/memory/memory.limit_in_bytes": "3000\n"},
	} {
		root := fstest.MapFS{}
		for name, text := range files {
			root[name] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := cgroupMemory(root); got != want {
			t.Errorf("got %d, want %d", got, want)
		}
	}
}

func TestTheMachineHasABound(t *testing.T) {
	if got := Memory(); got < 1<<20 || got == Unbounded {
		t.Errorf("the memory is %d bytes", got)
	}
}
