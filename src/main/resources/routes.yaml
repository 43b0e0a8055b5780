# The fixed part of the OpenAPI description. ApiDescription repeats /v1/{kind} for each kind of
# problem, {inspection} and {download} for each that a kind offers, and adds
# the requests, the downloads, JobKind, JobState and Result.
openapi: 3.0.3
info:
  title: Resolvent
  version: "1"
  description: >-
    Nonsmooth convex optimisation with no tuning, and an answer with its proof. Submit a problem,
    wait for its job, and read the result. Vectors are flat, row-major and zero-indexed. An unknown
    field is an error; replies may gain fields.
  license: {name: MIT, url: "https://opensource.org/license/mit"}
tags:
  - {name: Problems, description: "Validate, store and queue a job."}
  - {name: Jobs, description: "Follow, read, stop and remove jobs."}
  - {name: Catalog, description: What requests are built from.}
security:
  - {}
  - apiKey: []
  - jwt: []

paths:
  /v1/{kind}:
    post:
      tags: [Problems]
      parameters:
        - $ref: "#/components/parameters/wait"
        - $ref: "#/components/parameters/key"
      responses:
        "200": {$ref: "#/components/responses/Ended"}
        "202": {$ref: "#/components/responses/Accepted"}
        "400": {$ref: "#/components/responses/Invalid"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "409": {$ref: "#/components/responses/KeyReused"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnknownType"}
        "429": {$ref: "#/components/responses/QueueFull"}
        "503": {$ref: "#/components/responses/Unavailable"}
        default: {$ref: "#/components/responses/Refused"}
  /v1/{kind}/{inspection}:
    post:
      tags: [Problems]
      summary: Read a problem without solving it
      responses:
        "200": {description: What was read.}
        "400": {$ref: "#/components/responses/Invalid"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnknownType"}
        default: {$ref: "#/components/responses/Refused"}
  /v1/jobs:
    get:
      tags: [Jobs]
      operationId: listJobs
      summary: List your jobs, newest first
      parameters:
        - {name: state, in: query, schema: {$ref: "#/components/schemas/JobState"}}
        - {name: kind, in: query, schema: {$ref: "#/components/schemas/JobKind"}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 50}}
        - {name: cursor, in: query, description: The nextCursor of the page before., schema: {type: string}}
      responses:
        "200":
          description: One page.
          content: {application/json: {schema: {$ref: "#/components/schemas/JobPage"}}}
        "400": {$ref: "#/components/responses/Invalid"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        default: {$ref: "#/components/responses/Refused"}
  /v1/jobs/{id}:
    parameters: [$ref: "#/components/parameters/id"]
    get:
      tags: [Jobs]
      operationId: getJob
      summary: Read a job, or wait for it to end
      parameters: [$ref: "#/components/parameters/wait"]
      responses:
        "200": {$ref: "#/components/responses/Current"}
        "400": {$ref: "#/components/responses/Invalid"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "404": {$ref: "#/components/responses/NoSuchJob"}
        default: {$ref: "#/components/responses/Refused"}
    delete:
      tags: [Jobs]
      operationId: deleteJob
      summary: Stop a job and remove all that it stored
      responses:
        "204": {description: It is gone.}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "404": {$ref: "#/components/responses/NoSuchJob"}
        default: {$ref: "#/components/responses/Refused"}
  /v1/jobs/{id}/result:
    parameters: [$ref: "#/components/parameters/id"]
    get:
      tags: [Jobs]
      operationId: getResult
      summary: Read the whole result
      description: A generated client reads JSON here. For any other format, call its method download.
      responses:
        "200":
          description: The result.
          content: {application/json: {schema: {$ref: "#/components/schemas/Result"}}}
        "400": {$ref: "#/components/responses/Invalid"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "404": {$ref: "#/components/responses/NoSuchJob"}
        "409": {$ref: "#/components/responses/NoResult"}
        default: {$ref: "#/components/responses/Refused"}
  /v1/jobs/{id}/image:
    parameters: [$ref: "#/components/parameters/id"]
    get:
      tags: [Jobs]
      operationId: getImage
      summary: Download a deblur job's image
      description: >-
        TIFF and FITS keep the input's type; NPY is float64. While the job runs, this is its
        current iterate. Here the id latest means your newest job that has an image.
      responses:
        "200": {description: The image., content: {}}
        "400": {$ref: "#/components/responses/Invalid"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "404": {$ref: "#/components/responses/NoSuchJob"}
        "409": {$ref: "#/components/responses/NoResult"}
        default: {$ref: "#/components/responses/Refused"}
  /v1/jobs/{id}/{download}:
    parameters: [$ref: "#/components/parameters/id"]
    get:
      tags: [Jobs]
      description: >-
        While the job runs, this shows its current state. Here the id latest means your newest job
        that has this file.
      responses:
        "200": {description: The file., content: {}}
        "400": {$ref: "#/components/responses/Invalid"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "404": {$ref: "#/components/responses/NoSuchJob"}
        "409": {$ref: "#/components/responses/NoResult"}
        default: {$ref: "#/components/responses/Refused"}
  /v1/jobs/{id}/request:
    parameters: [$ref: "#/components/parameters/id"]
    get:
      tags: [Jobs]
      operationId: getRequest
      summary: Read a job's request
      responses:
        "200":
          description: The request as it was sent, with a link for each file.
          content: {application/json: {schema: {$ref: "#/components/schemas/StoredRequest"}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "404": {$ref: "#/components/responses/NoSuchJob"}
        default: {$ref: "#/components/responses/Refused"}
  /v1/jobs/{id}/request/{part}:
    parameters:
      - $ref: "#/components/parameters/id"
      - {name: part, in: path, required: true, description: The name of the file's part., schema: {type: string}}
    get:
      tags: [Jobs]
      operationId: getRequestFile
      summary: Download a file of a job's request
      responses:
        "200":
          description: The file as it was sent.
          content: {application/octet-stream: {schema: {type: string, format: binary}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "404": {$ref: "#/components/responses/NoSuchJob"}
        default: {$ref: "#/components/responses/Refused"}
  /v1/jobs/{id}/rerun:
    parameters: [$ref: "#/components/parameters/id"]
    post:
      tags: [Problems]
      operationId: rerunJob
      summary: Run a job again with some fields changed
      description: >-
        The new job has its own copy of the request and files, and starts from the old job's point
        where the shapes allow. A multipart body has this JSON in the part spec, and files that
        replace the old ones.
      parameters:
        - $ref: "#/components/parameters/wait"
        - $ref: "#/components/parameters/key"
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Rerun"}
            examples:
              tighter: {value: {set: {name: Tighter, solver.tolerance: 1.0e-7}}}
      responses:
        "200": {$ref: "#/components/responses/Ended"}
        "202": {$ref: "#/components/responses/Accepted"}
        "400": {$ref: "#/components/responses/Invalid"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "404": {$ref: "#/components/responses/NoSuchJob"}
        "409": {$ref: "#/components/responses/KeyReused"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "429": {$ref: "#/components/responses/QueueFull"}
        "503": {$ref: "#/components/responses/Unavailable"}
        default: {$ref: "#/components/responses/Refused"}
  /v1/jobs/{id}/history:
    parameters: [$ref: "#/components/parameters/id"]
    get:
      tags: [Jobs]
      operationId: getHistory
      summary: Read how the run has gone so far
      responses:
        "200":
          description: Samples, thinned to a bounded number.
          content: {application/json: {schema: {$ref: "#/components/schemas/History"}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "404": {$ref: "#/components/responses/NoSuchJob"}
        default: {$ref: "#/components/responses/Refused"}
  /v1/jobs/{id}/events:
    parameters: [$ref: "#/components/parameters/id"]
    get:
      tags: [Jobs]
      operationId: streamEvents
      summary: Follow a job as server-sent events
      description: >-
        Events named progress hold the unfinished Job. The last event is job, with the ended Job, or
        problem, with a ProblemDocument, if the job was deleted or the server cannot go on.
      responses:
        "200":
          description: A stream that closes after its last event.
          content:
            text/event-stream:
              schema: {type: string}
              example: "event:job\ndata: {\"id\":\"...\",\"state\":\"succeeded\"}\n\n"
        "401": {$ref: "#/components/responses/Unauthorized"}
        "404": {$ref: "#/components/responses/NoSuchJob"}
        default: {$ref: "#/components/responses/Refused"}
  /v1/jobs/{id}/cancel:
    parameters: [$ref: "#/components/parameters/id"]
    post:
      tags: [Jobs]
      operationId: cancelJob
      summary: Stop a job
      description: A running job keeps its best point as its result. An ended job stays as it is.
      responses:
        "200": {$ref: "#/components/responses/Current"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "404": {$ref: "#/components/responses/NoSuchJob"}
        default: {$ref: "#/components/responses/Refused"}
  /v1/catalog:
    get:
      tags: [Catalog]
      operationId: getCatalog
      summary: List the functions, sets, operators, algorithms and examples
      responses:
        "200":
          description: The catalogue.
          content: {application/json: {schema: {$ref: "#/components/schemas/Catalog"}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        default: {$ref: "#/components/responses/Refused"}

components:
  securitySchemes:
    apiKey:
      type: http
      scheme: bearer
      description: When resolvent.auth.mode is api-key, one of resolvent.auth.keys.
    jwt:
      type: http
      scheme: bearer
      bearerFormat: JWT
      description: When resolvent.auth.mode is jwt, a token whose subject owns the jobs.
  parameters:
    id:
      name: id
      in: path
      required: true
      description: A job's id, or latest for your newest job.
      schema: {type: string}
      example: latest
    wait:
      name: wait
      in: query
      description: Holds the reply until the job ends or this many seconds are up.
      schema: {type: number, format: double, minimum: 0, maximum: 300}
      example: 30
    key:
      name: Idempotency-Key
      in: header
      description: A repeat with the same key and the same fields, in any order, returns the same job.
      schema: {type: string}
  headers:
    Location: {description: The job's address., schema: {type: string}}
    Retry-After: {description: Seconds to wait before trying again., schema: {type: integer}}
  responses:
    Current:
      description: The job as it stands.
      content: {application/json: {schema: {$ref: "#/components/schemas/Job"}}}
    Ended:
      description: The job ended within the wait.
      headers: {Location: {$ref: "#/components/headers/Location"}}
      content: {application/json: {schema: {$ref: "#/components/schemas/Job"}}}
    Accepted:
      description: The job is stored and will be solved.
      headers: {Location: {$ref: "#/components/headers/Location"}}
      content: {application/json: {schema: {$ref: "#/components/schemas/Job"}}}
    Invalid:
      description: The input is invalid.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/ProblemDocument"}}}
    Unauthorized:
      description: The key or token is missing or not valid.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/ProblemDocument"}}}
    NoSuchJob:
      description: There is no such job, or it is another owner's.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/ProblemDocument"}}}
    NoResult:
      description: The job has no result.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/ProblemDocument"}}}
    KeyReused:
      description: The Idempotency-Key was used with another request. Use a new key.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/ProblemDocument"}}}
    TooLarge:
      description: The request is past one of the server's limits.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/ProblemDocument"}}}
    UnknownType:
      description: The body or one of its files is of an unknown type.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/ProblemDocument"}}}
    QueueFull:
      description: The queue or your storage quota is full.
      headers: {Retry-After: {$ref: "#/components/headers/Retry-After"}}
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/ProblemDocument"}}}
    Unavailable:
      description: The database is down or the disk is full.
      headers: {Retry-After: {$ref: "#/components/headers/Retry-After"}}
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/ProblemDocument"}}}
    Refused:
      description: Any other error, such as 403 for an origin that is not allowed, or 503.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/ProblemDocument"}}}
  schemas:
    Job:
      type: object
      description: Its result leaves out any array of more than 1,000 numbers.
      required: [id, kind, state, createdAt, links]
      properties:
        id: {type: string}
        kind: {$ref: "#/components/schemas/JobKind"}
        name: {type: string, nullable: true, description: The label that its request gave it.}
        state: {$ref: "#/components/schemas/JobState"}
        createdAt: {type: string, format: date-time}
        startedAt: {type: string, format: date-time, nullable: true}
        finishedAt: {type: string, format: date-time, nullable: true}
        progress: {type: object, nullable: true, allOf: [$ref: "#/components/schemas/Sample"]}
        result: {type: object, nullable: true, allOf: [$ref: "#/components/schemas/Result"]}
        error: {type: string, nullable: true, description: Why the job failed.}
        waiting: {type: string, nullable: true, description: "Why a queued job cannot start, if no instance can take it."}
        links: {$ref: "#/components/schemas/JobLinks"}
    JobLinks:
      type: object
      required: [self, result, history, events, cancel]
      properties:
        self: {type: string}
        result: {type: string}
        history: {type: string}
        events: {type: string}
        cancel: {type: string}
        request: {type: string}
        rerun: {type: string}
        image: {type: string, description: Only for jobs that have one.}
    Rerun:
      type: object
      additionalProperties: false
      properties:
        set:
          type: object
          additionalProperties: true
          description: New values by path, such as terms[1].function.weight. Null removes a field, an item or a file.
        warm: {type: boolean, default: true, description: False starts as a new submission would.}
    StoredRequest:
      type: object
      required: [kind, spec, files]
      properties:
        kind: {$ref: "#/components/schemas/JobKind"}
        spec: {type: object, additionalProperties: true, description: The JSON body or part spec.}
        files: {type: object, additionalProperties: true, description: A link for each file's part.}
    JobPage:
      type: object
      required: [jobs]
      properties:
        jobs: {type: array, items: {$ref: "#/components/schemas/Job"}}
        nextCursor: {type: string, nullable: true, description: Null on the last page.}
    History:
      type: object
      required: [samples]
      properties:
        samples: {type: array, items: {$ref: "#/components/schemas/Sample"}}
    Sample:
      type: object
      description: One moment of a run. Its fields mean what they mean in a result.
      properties:
        iteration: {type: integer, format: int64}
        elapsedSeconds: {type: number, format: double}
        objective: {type: number, format: double, nullable: true}
        lowerBound: {type: number, format: double, nullable: true}
        gap: {type: number, format: double, nullable: true}
        primalResidual: {type: number, format: double, nullable: true}
        dualResidual: {type: number, format: double, nullable: true}
        x:
          type: array
          items: {type: number, format: double}
          description: The point so far, for a location job in up to three dimensions.
        locations:
          type: array
          items: {type: array, items: {type: number, format: double}}
          description: The facilities so far, for a location job with 2 to 20 of them.
        tvWeight: {type: number, format: double, description: The weight that a deblur job is using.}
        isnr: {type: number, format: double, nullable: true}
        psnr: {type: number, format: double, nullable: true}
        fraction:
          type: number
          format: double
          description: In a job's progress, an estimate from 0 to 1 of how much is done.
    ProblemDocument:
      type: object
      description: RFC 9457.
      required: [title, status, detail, errors]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        detail: {type: string}
        errors: {type: array, items: {$ref: "#/components/schemas/Fault"}}
    Fault:
      type: object
      required: [path, message]
      properties:
        path:
          type: string
          description: The field, part, parameter or header at fault; empty for the whole request.
          example: terms[1].operator.rows[3]
        message: {type: string}
    Catalog:
      type: object
      required: [functions, sets, operators, monotoneOperators, algorithms, examples]
      properties:
        functions: {type: array, items: {$ref: "#/components/schemas/CatalogEntry"}}
        sets: {type: array, items: {$ref: "#/components/schemas/CatalogEntry"}}
        operators: {type: array, items: {$ref: "#/components/schemas/CatalogEntry"}}
        monotoneOperators: {type: array, items: {$ref: "#/components/schemas/CatalogEntry"}}
        algorithms: {type: array, items: {$ref: "#/components/schemas/CatalogEntry"}}
        examples: {type: array, items: {$ref: "#/components/schemas/CatalogExample"}}
    CatalogEntry:
      type: object
      required: [name, formula, parameters, kind, example]
      properties:
        name: {type: string, description: "Its type, or its value of solver.algorithm."}
        formula: {type: string}
        paper: {type: string, description: Where the paper has an algorithm.}
        takes: {type: string, description: The problems that an algorithm can solve.}
        parameters: {type: array, items: {$ref: "#/components/schemas/CatalogParameter"}}
        kind: {$ref: "#/components/schemas/JobKind"}
        example:
          type: object
          additionalProperties: true
          description: A whole request for /v1/<kind>.
    CatalogParameter:
      type: object
      required: [name, type, required, description]
      properties:
        name: {type: string}
        type: {type: string, example: NumberArray}
        required: {type: boolean}
        description: {type: string}
    CatalogExample:
      type: object
      required: [kind, name, url]
      properties:
        kind: {$ref: "#/components/schemas/JobKind"}
        name: {type: string}
        url: {type: string, description: Serves a whole request for /v1/<kind>.}
