openapi: 3.0.3
info:
  title: Resolvent
  description: "Nonsmooth convex optimisation with no tuning, and an answer with its\
    \ proof. Submit a problem, wait for its job, and read the result. Vectors are\
    \ flat, row-major and zero-indexed. An unknown field is an error; replies may\
    \ gain fields."
  license:
    name: MIT
    url: https://opensource.org/license/mit
  version: "1"
servers:
- url: http://localhost:8080
  description: Generated server url
security:
- {}
- apiKey: []
- jwt: []
tags:
- name: Problems
  description: "Validate, store and queue a job."
- name: Jobs
  description: "Follow, read, stop and remove jobs."
- name: Catalog
  description: What requests are built from.
paths:
  /v1/jobs:
    get:
      tags:
      - Jobs
      summary: "List your jobs, newest first"
      operationId: listJobs
      parameters:
      - name: state
        in: query
        schema:
          $ref: "#/components/schemas/JobState"
      - name: kind
        in: query
        schema:
          $ref: "#/components/schemas/JobKind"
      - name: limit
        in: query
        schema:
          maximum: 1000
          minimum: 1
          type: integer
          default: 50
      - name: cursor
        in: query
        description: The nextCursor of the page before.
        schema:
          type: string
      responses:
        "200":
          description: One page.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/JobPage"
        "400":
          $ref: "#/components/responses/Invalid"
        "401":
          $ref: "#/components/responses/Unauthorized"
        default:
          $ref: "#/components/responses/Refused"
  /v1/jobs/{id}:
    get:
      tags:
      - Jobs
      summary: "Read a job, or wait for it to end"
      operationId: getJob
      parameters:
      - $ref: "#/components/parameters/wait"
      responses:
        "200":
          $ref: "#/components/responses/Current"
        "400":
          $ref: "#/components/responses/Invalid"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "404":
          $ref: "#/components/responses/NoSuchJob"
        default:
          $ref: "#/components/responses/Refused"
    delete:
      tags:
      - Jobs
      summary: Stop a job and remove all that it stored
      operationId: deleteJob
      responses:
        "204":
          description: It is gone.
        "401":
          $ref: "#/components/responses/Unauthorized"
        "404":
          $ref: "#/components/responses/NoSuchJob"
        default:
          $ref: "#/components/responses/Refused"
    parameters:
    - $ref: "#/components/parameters/id"
  /v1/jobs/{id}/result:
    get:
      tags:
      - Jobs
      summary: Read the whole result
      operationId: getResult
      parameters:
      - name: format
        in: query
        description: The first is the default.
        schema:
          type: string
          enum:
          - json
      responses:
        "200":
          description: The result.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Result"
        "400":
          $ref: "#/components/responses/Invalid"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "404":
          $ref: "#/components/responses/NoSuchJob"
        "409":
          $ref: "#/components/responses/NoResult"
        default:
          $ref: "#/components/responses/Refused"
    parameters:
    - $ref: "#/components/parameters/id"
  /v1/jobs/{id}/image:
    get:
      tags:
      - Jobs
      summary: Download a deblur job's image
      description: "PNG and TIFF keep the input's bit depth; NPY is float64. While\
        \ the job runs, this is its current iterate. Here the id latest means your\
        \ newest job that has an image."
      operationId: getImage
      parameters:
      - name: format
        in: query
        description: The first is the default.
        schema:
          type: string
          enum: []
      responses:
        "200":
          description: The image.
          content: {}
        "400":
          $ref: "#/components/responses/Invalid"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "404":
          $ref: "#/components/responses/NoSuchJob"
        "409":
          $ref: "#/components/responses/NoResult"
        default:
          $ref: "#/components/responses/Refused"
    parameters:
    - $ref: "#/components/parameters/id"
  /v1/jobs/{id}/history:
    get:
      tags:
      - Jobs
      summary: Read how the run has gone so far
      operationId: getHistory
      responses:
        "200":
          description: "Samples, thinned to a bounded number."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/History"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "404":
          $ref: "#/components/responses/NoSuchJob"
        default:
          $ref: "#/components/responses/Refused"
    parameters:
    - $ref: "#/components/parameters/id"
  /v1/jobs/{id}/events:
    get:
      tags:
      - Jobs
      summary: Follow a job as server-sent events
      description: "Events named progress hold the unfinished Job. The last event\
        \ is job, with the ended Job, or problem, with a ProblemDocument, if the job\
        \ was deleted or the server cannot go on."
      operationId: streamEvents
      responses:
        "200":
          description: A stream that closes after its last event.
          content:
            text/event-stream:
              schema:
                type: string
              example: |+
                event:job
                data: {"id":"...","state":"succeeded"}

        "401":
          $ref: "#/components/responses/Unauthorized"
        "404":
          $ref: "#/components/responses/NoSuchJob"
        default:
          $ref: "#/components/responses/Refused"
    parameters:
    - $ref: "#/components/parameters/id"
  /v1/jobs/{id}/cancel:
    post:
      tags:
      - Jobs
      summary: Stop a job
      description: A running job keeps its best point as its result. An ended job
        stays as it is.
      operationId: cancelJob
      responses:
        "200":
          $ref: "#/components/responses/Current"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "404":
          $ref: "#/components/responses/NoSuchJob"
        default:
          $ref: "#/components/responses/Refused"
    parameters:
    - $ref: "#/components/parameters/id"
  /v1/catalog:
    get:
      tags:
      - Catalog
      summary: "List the functions, sets, operators, algorithms and examples"
      operationId: getCatalog
      responses:
        "200":
          description: The catalogue.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Catalog"
        "401":
          $ref: "#/components/responses/Unauthorized"
        default:
          $ref: "#/components/responses/Refused"
  /v1/fermat-weber:
    post:
      tags:
      - Problems
      summary: Submit a problem of the kind fermat-weber
      description: Places facilities so that the weighted sum of distances to given
        points is least.
      operationId: submitFermatWeber
      parameters:
      - $ref: "#/components/parameters/wait"
      - name: Idempotency-Key
        in: header
        description: A repeat with the same key and body returns the same job.
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/FermatWeberRequest"
            examples:
              four-points:
                value:
                  points:
                  - - 59
                    - 0
                  - - 20
                    - 0
                  - - -20
                    - 48
                  - - -20
                    - -48
                  weights:
                  - 5
                  - 5
                  - 13
                  - 13
              optimum-on-a-point:
                value:
                  points:
                  - - 0
                    - 0
                  - - 1
                    - 0
                  - - 0
                    - 1
                  - - 1
                    - 1
                  - - 100
                    - 100
                  weights:
                  - 1
                  - 1
                  - 1
                  - 1
                  - 4
        required: true
      responses:
        "200":
          $ref: "#/components/responses/Ended"
        "202":
          $ref: "#/components/responses/Accepted"
        "400":
          $ref: "#/components/responses/Invalid"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "409":
          $ref: "#/components/responses/KeyReused"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnknownType"
        "429":
          $ref: "#/components/responses/QueueFull"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/Refused"
components:
  schemas:
    Catalog:
      required:
      - algorithms
      - examples
      - functions
      - monotoneOperators
      - operators
      - sets
      type: object
      properties:
        functions:
          type: array
          items:
            $ref: "#/components/schemas/CatalogEntry"
        sets:
          type: array
          items:
            $ref: "#/components/schemas/CatalogEntry"
        operators:
          type: array
          items:
            $ref: "#/components/schemas/CatalogEntry"
        monotoneOperators:
          type: array
          items:
            $ref: "#/components/schemas/CatalogEntry"
        algorithms:
          type: array
          items:
            $ref: "#/components/schemas/CatalogEntry"
        examples:
          type: array
          items:
            $ref: "#/components/schemas/CatalogExample"
    CatalogEntry:
      required:
      - example
      - formula
      - kind
      - name
      - parameters
      type: object
      properties:
        name:
          type: string
          description: "Its type, or its value of solver.algorithm."
        formula:
          type: string
        paper:
          type: string
          description: Where the paper has an algorithm.
        takes:
          type: string
          description: The problems that an algorithm can solve.
        parameters:
          type: array
          items:
            $ref: "#/components/schemas/CatalogParameter"
        kind:
          $ref: "#/components/schemas/JobKind"
        example:
          type: object
          additionalProperties: true
          description: A whole request for /v1/<kind>.
    CatalogExample:
      required:
      - kind
      - name
      - url
      type: object
      properties:
        kind:
          $ref: "#/components/schemas/JobKind"
        name:
          type: string
        url:
          type: string
          description: Serves a whole request for /v1/<kind>.
    CatalogParameter:
      required:
      - description
      - name
      - required
      - type
      type: object
      properties:
        name:
          type: string
        type:
          type: string
          example: NumberArray
        required:
          type: boolean
        description:
          type: string
    Fault:
      required:
      - message
      - path
      type: object
      properties:
        path:
          type: string
          description: "The field, part, parameter or header at fault; empty for the\
            \ whole request."
          example: "terms[1].operator.rows[3]"
        message:
          type: string
    FermatWeberRequest:
      required:
      - points
      type: object
      properties:
        points:
          type: array
          description: "The points, all of one dimension."
          items:
            type: array
            items:
              type: number
              format: double
        weights:
          type: array
          description: One for each point; 1 if left out.
          items:
            type: number
            format: double
        solver:
          description: How to solve. Nothing is needed.
          allOf:
          - $ref: "#/components/schemas/SolverOptions"
      additionalProperties: false
    History:
      required:
      - samples
      type: object
      properties:
        samples:
          type: array
          items:
            $ref: "#/components/schemas/Sample"
    Job:
      required:
      - createdAt
      - id
      - kind
      - links
      - state
      type: object
      properties:
        id:
          type: string
        kind:
          $ref: "#/components/schemas/JobKind"
        state:
          $ref: "#/components/schemas/JobState"
        createdAt:
          type: string
          format: date-time
        startedAt:
          type: string
          format: date-time
          nullable: true
        finishedAt:
          type: string
          format: date-time
          nullable: true
        progress:
          type: object
          nullable: true
          allOf:
          - $ref: "#/components/schemas/Sample"
        result:
          type: object
          nullable: true
          allOf:
          - $ref: "#/components/schemas/Result"
        error:
          type: string
          description: Why the job failed.
          nullable: true
        links:
          $ref: "#/components/schemas/JobLinks"
      description: "Its result leaves out any array of more than 1,000 numbers."
    JobKind:
      type: string
      enum:
      - fermat-weber
    JobLinks:
      required:
      - cancel
      - events
      - history
      - result
      - self
      type: object
      properties:
        self:
          type: string
        result:
          type: string
        history:
          type: string
        events:
          type: string
        cancel:
          type: string
        image:
          type: string
          description: Only for jobs that have one.
    JobPage:
      required:
      - jobs
      type: object
      properties:
        jobs:
          type: array
          items:
            $ref: "#/components/schemas/Job"
        nextCursor:
          type: string
          description: Null on the last page.
          nullable: true
    JobState:
      type: string
      enum:
      - queued
      - running
      - succeeded
      - failed
      - cancelled
    ProblemDocument:
      required:
      - detail
      - errors
      - status
      - title
      type: object
      properties:
        type:
          type: string
        title:
          type: string
        status:
          type: integer
        detail:
          type: string
        errors:
          type: array
          items:
            $ref: "#/components/schemas/Fault"
      description: RFC 9457.
    Result:
      required:
      - algorithm
      - iterations
      - solveSeconds
      - status
      - warnings
      type: object
      properties:
        status:
          type: string
          description: How the run ended.
          enum:
          - optimal
          - infeasible
          - unbounded
          - iteration-limit
          - time-limit
          - cancelled
          - breakdown
          - heuristic
        x:
          type: array
          description: The solution. A deblur job's is its image instead.
          items:
            type: number
            format: double
        objective:
          type: number
          description: The sum at x of all terms that are not sets.
          format: double
          nullable: true
        lowerBound:
          type: number
          description: "A proven bound on the optimum, or null."
          format: double
          nullable: true
        gap:
          type: number
          description: "(objective - lowerBound) / abs(objective), or null."
          format: double
          nullable: true
        primalResidual:
          type: number
          description: Relative; of K x in the conditions (35).
          format: double
          nullable: true
        dualResidual:
          type: number
          description: Relative; of the sum of K* y.
          format: double
          nullable: true
        constraintViolation:
          type: number
          description: How far any K x is outside its set.
          format: double
          nullable: true
        certificate:
          type: string
          description: What optimal rests on.
          enum:
          - gap
          - residuals
        ray:
          type: array
          description: The direction that proves infeasible or unbounded.
          items:
            type: number
            format: double
        duals:
          type: array
          description: "One array for each term, with returnDuals."
          items:
            type: array
            items:
              type: number
              format: double
        algorithm:
          type: string
          description: What ran.
        iterations:
          type: integer
          description: The steps taken.
          format: int64
        solveSeconds:
          type: number
          description: "The time of the solve, set-up included."
          format: double
        warnings:
          type: array
          description: Sentences worth reading.
          items:
            type: string
    Sample:
      type: object
      properties:
        iteration:
          type: integer
          format: int64
        elapsedSeconds:
          type: number
          format: double
        objective:
          type: number
          format: double
          nullable: true
        lowerBound:
          type: number
          format: double
          nullable: true
        gap:
          type: number
          format: double
          nullable: true
        primalResidual:
          type: number
          format: double
          nullable: true
        dualResidual:
          type: number
          format: double
          nullable: true
        x:
          type: array
          description: "The point so far, for a location job in few dimensions."
          items:
            type: number
            format: double
        isnr:
          type: number
          format: double
          nullable: true
        psnr:
          type: number
          format: double
          nullable: true
        fraction:
          type: number
          description: "In a job's progress, an estimate from 0 to 1 of how much is\
            \ done."
          format: double
      description: One moment of a run. Its fields mean what they mean in a result.
    SolverOptions:
      type: object
      properties:
        algorithm:
          type: string
          description: "auto, or an algorithm from the catalogue."
        tolerance:
          type: number
          description: Relative. 0 runs exactly maxIterations steps.
          format: double
        maxIterations:
          type: integer
          description: At most the server's limit.
          format: int64
        timeLimitSeconds:
          type: number
          description: At most the server's limit.
          format: double
        sigma:
          type: number
          description: The dual step of a named algorithm.
          format: double
        tau:
          type: number
          description: The primal step of a named algorithm.
          format: double
        smoothing:
          type: number
          description: Rho of the smoothing methods.
          format: double
        x0:
          type: array
          description: "The starting point, flat."
          items:
            type: number
            format: double
        y0:
          type: array
          description: "The starting duals, one array for each term."
          items:
            type: array
            items:
              type: number
              format: double
        warmStartFrom:
          type: string
          description: The id of a finished job of the same shape.
        returnDuals:
          type: boolean
          description: Whether the result has duals.
      additionalProperties: false
  responses:
    Current:
      description: The job as it stands.
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/Job"
    Ended:
      description: The job ended within the wait.
      headers:
        Location:
          $ref: "#/components/headers/Location"
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/Job"
    Accepted:
      description: The job is stored and will be solved.
      headers:
        Location:
          $ref: "#/components/headers/Location"
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/Job"
    Invalid:
      description: The input is invalid.
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/ProblemDocument"
    Unauthorized:
      description: The key or token is missing or not valid.
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/ProblemDocument"
    NoSuchJob:
      description: "There is no such job, or it is another owner's."
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/ProblemDocument"
    NoResult:
      description: The job has no result.
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/ProblemDocument"
    KeyReused:
      description: The Idempotency-Key was used with another body.
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/ProblemDocument"
    TooLarge:
      description: The request is past one of the server's limits.
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/ProblemDocument"
    UnknownType:
      description: The body or one of its files is of an unknown type.
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/ProblemDocument"
    QueueFull:
      description: The queue is full.
      headers:
        Retry-After:
          $ref: "#/components/headers/Retry-After"
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/ProblemDocument"
    Unavailable:
      description: The database is down or the disk is full.
      headers:
        Retry-After:
          $ref: "#/components/headers/Retry-After"
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/ProblemDocument"
    Refused:
      description: "Any other error, such as 403 for an origin that is not allowed,\
        \ or 503."
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/ProblemDocument"
  parameters:
    id:
      name: id
      in: path
      description: "A job's id, or latest for your newest job."
      required: true
      schema:
        type: string
      example: latest
    wait:
      name: wait
      in: query
      description: Holds the reply until the job ends or this many seconds are up.
      schema:
        maximum: 300
        minimum: 0
        type: number
        format: double
      example: 30
  headers:
    Location:
      description: The job's address.
      schema:
        type: string
    Retry-After:
      description: Seconds to wait before trying again.
      schema:
        type: integer
  securitySchemes:
    apiKey:
      type: http
      description: "When resolvent.auth.mode is api-key, one of resolvent.auth.keys."
      scheme: bearer
    jwt:
      type: http
      description: "When resolvent.auth.mode is jwt, a token whose subject owns the\
        \ jobs."
      scheme: bearer
      bearerFormat: JWT
