// Redirect resolves a location against the request's path, which a router may have left without its root.
package main

import (
	"fmt"
	"net/http"
	"net/http/httptest"
)

func main() {
	for _, from := range []string{"/a/b", "api/b", "b", ""} {
		for _, to := range []string{"c", "c//d/?q=/", "../../c", "/c/./d", ""} {
			recorder, request := httptest.NewRecorder(), httptest.NewRequest("POST", "/", nil)
			request.URL.Path = from
			http.Redirect(recorder, request, to, http.StatusFound)
			fmt.Printf("%q ", recorder.Header().Get("Location"))
		}
		fmt.Println()
	}
}
