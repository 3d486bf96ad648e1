import { expect, test } from "vitest";
import { factsOf } from "./support.ts";

const GO = { "go.mod": "module example.com/shop\n\ngo 1.22\n" };

test.each([
  [
    "Express, through a router that another file mounts",
    {
      "app.js": 'const express = require("express");\nconst app = express();\napp.use("/api", require("./users"));\n',
      "users.js":
        'const express = require("express");\nconst router = express.Router();\nrouter.get("/users/:id", show);\nmodule.exports = router;\n',
    },
    ["GET /api/users/:id"],
  ],
  [
    "no route of a router that nothing mounts",
    {
      "users.js":
        'const express = require("express");\nconst router = express.Router();\nrouter.get("/users", show);\n',
    },
    [],
  ],
  [
    "Rails, through a condition and a drawn file, but not for one environment",
    {
      "config/routes.rb":
        'Rails.application.routes.draw do\n  if ENV["API"]\n    namespace :v1 do\n      draw :items\n    end\n  end\n  if Rails.env.development?\n    get "/debug" => "a#b"\n  end\nend\n',
      "config/routes/items.rb": "resources :items, only: :index\n",
    },
    ["GET /v1/items"],
  ],
  [
    "NestJS",
    {
      "main.ts": 'import { NestFactory } from "@nestjs/core";\nNestFactory.create(AppModule);\n',
      "cats.ts":
        'import { Controller, Post } from "@nestjs/common";\n@Controller("cats")\nexport class Cats {\n  @Post(":id")\n  save() {}\n}\n',
    },
    ["POST /cats/:id"],
  ],
  [
    "FastAPI, with both prefixes",
    {
      "main.py":
        'from fastapi import FastAPI\nfrom items import router\napp = FastAPI()\napp.include_router(router, prefix="/v1")\n',
      "items.py":
        'from fastapi import APIRouter\nrouter = APIRouter(prefix="/items")\n@router.get("/{id}")\ndef read(id): ...\n',
    },
    ["GET /v1/items/{id}"],
  ],
  [
    "Flask",
    {
      "app.py":
        'from flask import Flask\napp = Flask(__name__)\n@app.route("/in", methods=["POST"])\ndef enter(): ...\n',
    },
    ["POST /in"],
  ],
  [
    "Spring",
    {
      "src/main/java/Pets.java":
        'import org.springframework.web.bind.annotation.*;\n@RestController\n@RequestMapping("/pets")\nclass Pets {\n  @GetMapping("/{id}")\n  Pet one() {}\n}\n',
    },
    ["GET /pets/{id}"],
  ],
  [
    "Go's standard mux, which a method returns",
    {
      ...GO,
      "shop.go":
        'package shop\nimport "net/http"\nfunc (s *Shop) Handler() http.Handler {\n\tmux := http.NewServeMux()\n\tmux.HandleFunc("GET /{$}", s.Index)\n\tmux.HandleFunc("POST /cart", s.Add)\n\treturn mux\n}\n',
    },
    ["GET /", "POST /cart"],
  ],
  [
    "Go's standard mux, below a stripped prefix",
    {
      ...GO,
      "main.go":
        'package main\nimport "net/http"\nfunc api() http.Handler {\n\tmux := http.NewServeMux()\n\tmux.HandleFunc("GET /cart", show)\n\treturn mux\n}\nfunc main() {\n\thttp.ListenAndServe(":80", http.StripPrefix("/api", api()))\n}\n',
    },
    ["GET /api/cart"],
  ],
  [
    "Rails",
    {
      "config/routes.rb":
        "Rails.application.routes.draw do\n  namespace :admin do\n    resources :users, only: [:index]\n  end\nend\n",
    },
    ["GET /admin/users"],
  ],
  [
    "Laravel",
    {
      "routes/api.php":
        "<?php\nuse Illuminate\\Support\\Facades\\Route;\nRoute::post('/orders', [Orders::class, 'store']);\n",
    },
    ["POST /api/orders"],
  ],
  [
    "ASP.NET",
    {
      "Todos.cs":
        'using Microsoft.AspNetCore.Mvc;\n[Route("api/[controller]")]\npublic class TodosController : ControllerBase {\n  [HttpGet("{id}")]\n  public Todo One(int id) {}\n}\n',
    },
    ["GET /api/Todos/{id}"],
  ],
  [
    "Express, through a module that is given the application",
    {
      "app.js": 'const app = require("express")();\nrequire("./users")(app);\n',
      "users.js": 'module.exports = function (app) {\n  app.get("/users", show);\n};\n',
    },
    ["GET /users"],
  ],
  [
    "Gin, through functions of one name in two packages",
    {
      ...GO,
      "main.go":
        'package main\nimport ("github.com/gin-gonic/gin"; "example.com/shop/a"; "example.com/shop/b")\nfunc main() {\n r := gin.New()\n a.Add(r.Group("/a"))\n b.Add(r.Group("/b"))\n}\n',
      "a/a.go": 'package a\nimport "github.com/gin-gonic/gin"\nfunc Add(g *gin.RouterGroup) { g.GET("/one", h) }\n',
      "b/b.go": 'package b\nimport "github.com/gin-gonic/gin"\nfunc Add(g *gin.RouterGroup) { g.GET("/two", h) }\n',
    },
    ["GET /a/one", "GET /b/two"],
  ],
  [
    "gorilla/mux, in a field of the server",
    {
      ...GO,
      "server.go":
        'package shop\nimport "github.com/gorilla/mux"\nfunc New() Server { return Server{router: mux.NewRouter()} }\nfunc (s *Server) routes() { s.router.HandleFunc("/cart", h).Methods("POST") }\n',
    },
    ["POST /cart"],
  ],
  [
    "Django, with patterns, view sets and another project's routes",
    {
      "shop/settings.py": 'ROOT_URLCONF = "shop.urls"\n',
      "shop/urls.py":
        'router = DefaultRouter()\nrouter.register("pets", Pets)\nurlpatterns = [url(r"^posts/(?P<pk>\\d+)/$", v), url(r"^a|b$", v), path("api/", include(router.urls)), path("accounts/", include("allauth.urls")), path("users/", include("shop.users"))]\n',
      "shop/users.py": 'urlpatterns = [path("", v)]\n',
    },
    ["ANY /posts/<pk>/", "ANY /api/pets/*", "ANY /accounts/*", "ANY /users/"],
  ],
  [
    "Express, through an index of routers",
    {
      "app.js":
        'import express from "express";\nimport routes from "./routes/index.js";\nconst app = express();\napp.use("/users", routes.user);\n',
      "routes/index.js": 'import user from "./user.js";\nexport default { user };\n',
      "routes/user.js":
        'import { Router } from "express";\nconst router = Router();\nrouter.get("/:id", show);\nexport default router;\n',
    },
    ["GET /users/:id"],
  ],
  [
    "axum",
    { "src/main.rs": 'use axum::Router;\nfn app() { Router::new().route("/a", get(show).post(add)); }\n' },
    ["GET /a", "POST /a"],
  ],
  ["actix-web", { "src/main.rs": 'use actix_web::get;\n#[get("/a")]\nfn show() {}\n' }, ["GET /a"]],
  [
    "no Rust route where one router is nested in another",
    { "src/main.rs": 'use axum::Router;\nfn app() { Router::new().route("/a", get(show)).nest("/v1", api()); }\n' },
    [],
  ],
  [
    "Express, through an application that another mounts",
    {
      "app.js": 'const app = require("express")();\napp.use("/api", require("./routes/api"));\n',
      "routes/api.js":
        'const express = require("express");\nconst app = express();\napp.get("/books", show);\nmodule.exports = app;\n',
    },
    ["GET /api/books"],
  ],
  ["OpenAPI", { "openapi.yaml": "openapi: 3.0.0\npaths:\n  /pets:\n    get: { summary: List }\n" }, ["GET /pets"]],
])("reads %s", async (_name, files, routes) => {
  const found = (await factsOf(files)).of("route").map(({ method, path }) => `${method} ${path}`);
  expect(found.map((route) => route.toLowerCase()).sort()).toEqual(routes.map((route) => route.toLowerCase()).sort());
});
