// A gin service that logs with logrus and admits by JWT, and a client that uses it over loopback.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/gin-gonic/gin"
	"github.com/golang-jwt/jwt/v5"
	"github.com/sirupsen/logrus"
)

var (
	signingKey = []byte("a key for this example alone")
	today      = time.Date(2030, 3, 4, 12, 0, 0, 0, time.UTC)
)

type claims struct {
	Role string `json:"role"`
	jwt.RegisteredClaims
}

type note struct {
	ID    int      `json:"id" xml:"id,attr" yaml:"id" toml:"id"`
	Title string   `json:"title" xml:"title" yaml:"title" toml:"title" binding:"required,min=3"`
	Tags  []string `json:"tags,omitempty" xml:"tag" yaml:"tags" toml:"tags" binding:"max=2,dive,alpha"`
}

func sign(user, role string, lifetime time.Duration) string {
	registered := jwt.RegisteredClaims{Subject: user, ExpiresAt: jwt.NewNumericDate(today.Add(lifetime))}
	return must(jwt.NewWithClaims(jwt.SigningMethodHS256, claims{role, registered}).SignedString(signingKey))
}

func admit(c *gin.Context) {
	var who claims
	key := func(*jwt.Token) (any, error) { return signingKey, nil }
	token := strings.TrimPrefix(c.GetHeader("Authorization"), "Bearer ")
	_, err := jwt.ParseWithClaims(token, &who, key, jwt.WithTimeFunc(func() time.Time { return today }))
	if err != nil {
		c.AbortWithStatusJSON(http.StatusUnauthorized, gin.H{"error": err.Error(), "expired": errors.Is(err, jwt.ErrTokenExpired)})
		return
	}
	c.Set("user", who.Subject)
}

func service(log *logrus.Logger) http.Handler {
	gin.SetMode(gin.ReleaseMode)
	router := gin.New()
	router.HandleMethodNotAllowed = true
	router.Use(func(c *gin.Context) {
		c.Next()
		log.WithFields(logrus.Fields{"route": c.FullPath(), "status": c.Writer.Status(), "user": c.GetString("user")}).Info(c.Request.Method)
	}, gin.CustomRecoveryWithWriter(io.Discard, func(c *gin.Context, reason any) {
		log.WithError(reason.(error)).Error("recovered")
		c.AbortWithStatus(http.StatusInternalServerError)
	}))
	router.POST("/login", func(c *gin.Context) {
		c.JSON(http.StatusOK, gin.H{"token": sign(c.PostForm("user"), c.DefaultQuery("role", "reader"), time.Hour)})
	})

	var mu sync.Mutex
	var notes []note
	group := router.Group("/notes", admit)
	group.POST("", func(c *gin.Context) {
		var n note
		if err := c.ShouldBind(&n); err != nil {
			c.String(http.StatusBadRequest, "%v", err)
			return
		}
		mu.Lock()
		defer mu.Unlock()
		n.ID = len(notes)
		notes = append(notes, n)
		c.JSON(http.StatusCreated, n)
	})
	group.GET("/:id", func(c *gin.Context) {
		var path struct {
			ID int `uri:"id"`
		}
		if c.BindUri(&path) != nil {
			return
		}
		mu.Lock()
		defer mu.Unlock()
		c.Negotiate(http.StatusOK, gin.Negotiate{Offered: []string{gin.MIMEJSON, gin.MIMEXML, gin.MIMEYAML2, gin.MIMETOML}, Data: notes[path.ID]})
	})
	return router
}

func main() {
	var logged strings.Builder
	log := logrus.New()
	log.SetOutput(&logged)
	log.SetFormatter(&logrus.JSONFormatter{DisableTimestamp: true})
	listener := must(net.Listen("tcp", "127.0.0.1:0"))
	server := &http.Server{Handler: service(log)}
	go server.Serve(listener)

	ask := func(method, path, token, format, body string) string {
		request := must(http.NewRequest(method, "http://"+listener.Addr().String()+path, strings.NewReader(body)))
		request.Header = http.Header{"Authorization": {"Bearer " + token}, "Content-Type": {format}, "Accept": {format}}
		response := must(http.DefaultClient.Do(request))
		defer response.Body.Close()
		answer := string(must(io.ReadAll(response.Body)))
		fmt.Printf("%s %s: %s, %s\n%s\n", method, path, response.Status, response.Header.Get("Content-Type"), answer)
		return answer
	}
	var login struct{ Token string }
	json.Unmarshal([]byte(ask("POST", "/login?role=editor", "", gin.MIMEPOSTForm, "user=ada")), &login)
	for _, token := range []string{"", login.Token + "A", sign("bo", "reader", -time.Minute)} {
		ask("GET", "/notes/0", token, gin.MIMEJSON, "")
	}
	ask("POST", "/notes", login.Token, gin.MIMEJSON, `{"title": "x", "tags": ["a1"]}`)
	ask("POST", "/notes", login.Token, gin.MIMEJSON, `{"title": "Crème <brûlée>", "tags": ["sweet", "cold"]}`)
	ask("POST", "/notes", login.Token, gin.MIMETOML, "title = 'from TOML'\ntags = ['plain']")
	ask("POST", "/notes", login.Token, gin.MIMEYAML2, "title: from YAML\ntags: [indented]")
	for _, format := range []string{gin.MIMEJSON, gin.MIMEXML, gin.MIMEYAML2, gin.MIMETOML} {
		ask("GET", "/notes/0", login.Token, format, "")
	}
	for _, path := range []string{"/notes/9", "/notes/nine", "/nowhere", "/login"} {
		ask("GET", path, login.Token, gin.MIMEJSON, "")
	}
	fmt.Println(server.Shutdown(context.Background()))
	fmt.Print(logged.String())
	log.SetOutput(os.Stdout)
	log.SetFormatter(&logrus.TextFormatter{DisableTimestamp: true})
	log.WithField("after", 90*time.Second).Warn("stopped")
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
