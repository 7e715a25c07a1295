package main

import (
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/pisot/pisot/internal/request"
	"github.com/pisot/pisot/internal/tooling/reference"
)

func TestSiteServesItsFilesAlone(t *testing.T) {
	s := reference.Must(withoutEngine(os.DirFS(reference.Root(t))))
	for path, want := range map[string]string{
		"/": "text/html", "/main.js": "text/javascript", "/jobs.json": "application/json", "/site.go": "", "/static/": "",
	} {
		reply := httptest.NewRecorder()
		s.ServeHTTP(reply, httptest.NewRequestWithContext(t.Context(), http.MethodGet, path, http.NoBody))
		kind := reply.Header().Get("Content-Type")
		if (reply.Code == http.StatusNotFound) != (want == "") || !strings.HasPrefix(kind, want) {
			t.Errorf("%s: status %d, %s", path, reply.Code, kind)
		}
	}
}

// A job's link opens its first example, so each job that takes typed input needs one.
func TestCatalogueHasEveryJobWithAnExample(t *testing.T) {
	var entries []jobEntry
	if err := json.Unmarshal(reference.Must(catalogue(os.DirFS(reference.Root(t)))), &entries); err != nil {
		t.Fatal(err)
	}
	for _, j := range request.Jobs() {
		i := slices.IndexFunc(entries, func(e jobEntry) bool { return e.Name == j.Name })
		if i < 0 || entries[i].Description == "" || j.Input != "" && len(entries[i].Examples) == 0 {
			t.Errorf("%s lacks its entry, its help, or an example that needs no file", j.Name)
		}
	}
}

func TestExamplesThatNeedAShellAreLeftOut(t *testing.T) {
	got := selfContained(request.Job{Name: "check", Input: "NUMBER"}, `
  pisot check 'a->ab; b->a' --json
  pisot check golden | wc
  pisot check --file rows.txt
  pisot check @number.txt
  pisot find golden`)
	if want := []string{"check 'a->ab; b->a'"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
