(:~
 : Asks an equipath service for a query's plan, and evaluates that. If anything fails, it evaluates the query.
 :
 : Options: "url" (http://127.0.0.1:8080), "catalog", "token", "timeout" in seconds (2), "namespaces" as a
 : map of prefixes to URIs, and "variables" as a map of names to values.
 :)
module namespace equipath = "urn:equipath";

(:~ The plan for a query that starts at a document node, or the query itself. :)
declare function equipath:plan($query as xs:string, $options as map(*)) as xs:string {
  try {
    let $body := map:merge((
      map { "query": $query, "target": "basex", "context": "/" },
      for $name in ("catalog", "namespaces")[map:contains($options, .)]
      return map { $name: $options($name) }
    ))
    let $reply := http:send-request(
      <http:request method="post" timeout="{ ($options?timeout, 2)[1] }" override-media-type="text/plain; charset=utf-8">
        { $options?token ! <http:header name="Authorization" value="Bearer { . }"/> }
        <http:body media-type="text/plain; charset=utf-8" method="text"/>
      </http:request>,
      ($options?url, "http://127.0.0.1:8080")[1] || "/v1/rewrite",
      json:serialize($body, map { "format": "xquery" })
    )
    return (parse-json($reply[2])[?lang = ("xpath", "xquery")]?query, $query)[1] cast as xs:string
  } catch * {
    $query
  }
};

declare %private function equipath:run($query as xs:string, $context as node()*, $options as map(*)) as item()* {
  let $prolog := map:for-each(($options?namespaces, map { })[1], function($prefix, $uri) {
    'declare namespace ' || xs:NCName($prefix) || ' = "' || replace(replace($uri, "&amp;", "&amp;amp;"), '"', '""') || '"; '
  })
  let $variables := ($options?variables, map { })[1]
  let $declarations := map:keys($variables) ! ('declare variable $' || xs:NCName(.) || ' external; ')
  return xquery:eval(string-join(($prolog, $declarations, $query)), map:put($variables, "", $context))
};

(:~ The query's answer on a document that fits the service's catalog. :)
declare function equipath:eval($query as xs:string, $document as document-node(), $options as map(*)) as item()* {
  let $plan := equipath:plan($query, $options)
  return if ($plan = $query) then equipath:run($query, $document, $options) else try {
    equipath:run($plan, $document, $options)
  } catch * {
    equipath:run($query, $document, $options)
  }
};

declare function equipath:eval($query as xs:string, $document as document-node()) as item()* {
  equipath:eval($query, $document, map { })
};
