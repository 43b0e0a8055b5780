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
          - geojson
          - csv
      responses:
        "200":
          description: The result.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Result"
            application/geo+json:
              schema:
                type: string
                description: "With format=geojson, for fermat-weber jobs."
                format: binary
            text/csv:
              schema:
                type: string
                description: "With format=csv, for fermat-weber jobs."
                format: binary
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
          enum:
          - png
          - tiff
          - npy
      responses:
        "200":
          description: The image.
          content:
            image/png:
              schema:
                type: string
                description: "With format=png, for deblur jobs."
                format: binary
            image/tiff:
              schema:
                type: string
                description: "With format=tiff, for deblur jobs."
                format: binary
            application/octet-stream:
              schema:
                type: string
                description: "With format=npy, for deblur jobs."
                format: binary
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
  /v1/composite:
    post:
      tags:
      - Problems
      summary: Submit a problem of the kind composite
      description: Minimises the sum over terms of weight * h(K x - center).
      operationId: submitComposite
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
              $ref: "#/components/schemas/CompositeRequest"
            examples:
              network-consensus:
                value:
                  shape:
                  - 8
                  terms:
                  - function:
                      type: squared-l2
                      center:
                      - 21.3
                      - 19.8
                      - 22.1
                      - 20.4
                      - 18.9
                      - 21.7
                      - 20.2
                      - 19.6
                  - function:
                      type: equal
                    operator:
                      type: sparse
                      rowCount: 10
                      row:
                      - 0
                      - 0
                      - 1
                      - 1
                      - 2
                      - 2
                      - 3
                      - 3
                      - 4
                      - 4
                      - 5
                      - 5
                      - 6
                      - 6
                      - 7
                      - 7
                      - 8
                      - 8
                      - 9
                      - 9
                      column:
                      - 0
                      - 1
                      - 1
                      - 2
                      - 2
                      - 3
                      - 3
                      - 4
                      - 4
                      - 5
                      - 5
                      - 6
                      - 6
                      - 7
                      - 7
                      - 0
                      - 0
                      - 4
                      - 2
                      - 6
                      value:
                      - 1
                      - -1
                      - 1
                      - -1
                      - 1
                      - -1
                      - 1
                      - -1
                      - 1
                      - -1
                      - 1
                      - -1
                      - 1
                      - -1
                      - 1
                      - -1
                      - 1
                      - -1
                      - 1
                      - -1
              step-signal:
                value:
                  shape:
                  - 48
                  terms:
                  - function:
                      type: squared-l2
                      center:
                      - -0.11
                      - -0.13
                      - 0.16
                      - -0.08
                      - -0.04
                      - 0.01
                      - 0.29
                      - 0.17
                      - 0.1
                      - -0.14
                      - -0.35
                      - 0.24
                      - 2.24
                      - 1.96
                      - 2.14
                      - 2.2
                      - 2.21
                      - 2.23
                      - 1.89
                      - 2.38
                      - 1.69
                      - 2.22
                      - 2.12
                      - 2.22
                      - -0.53
                      - -0.63
                      - -1.29
                      - -1.42
                      - -0.8
                      - -1.25
                      - -1
                      - -0.79
                      - -1.41
                      - -1.53
                      - -0.94
                      - -0.99
                      - 0.94
                      - 1.01
                      - 0.78
                      - 0.62
                      - 0.96
                      - 0.76
                      - 0.59
                      - 1.13
                      - 0.98
                      - 1.1
                      - 0.75
                      - 0.84
                  - function:
                      type: l1
                      weight: 1.5
                    operator:
                      type: gradient
              svm:
                value:
                  shape:
                  - 3
                  terms:
                  - function:
                      type: hinge
                    operator:
                      type: dense
                      rows:
                      - - 2.9
                        - 1.9
                        - 1
                      - - 2.7
                        - 3
                        - 1
                      - - 3
                        - -0.4
                        - 1
                      - - 2.3
                        - -0.2
                        - 1
                      - - -0.3
                        - 1.3
                        - 1
                      - - 4.3
                        - 1.8
                        - 1
                      - - 1.8
                        - 0.9
                        - 1
                      - - 4.1
                        - 2
                        - 1
                      - - 3
                        - 1.7
                        - 1
                      - - 3
                        - 2.6
                        - 1
                      - - -1.6
                        - -0.4
                        - -1
                      - - 0
                        - -0.7
                        - -1
                      - - -0.3
                        - -1.3
                        - -1
                      - - 0.3
                        - -0.1
                        - -1
                      - - -1
                        - 1.1
                        - -1
                      - - -2.7
                        - -1.7
                        - -1
                      - - -0.5
                        - -1
                        - -1
                      - - -1.4
                        - 2.4
                        - -1
                      - - -1.3
                        - -0.1
                        - -1
                      - - -1.1
                        - 0.9
                        - -1
                  - function:
                      type: squared-l2
                      weight:
                      - 0.5
                      - 0.5
                      - 0
              portfolio:
                value:
                  shape:
                  - 6
                  terms:
                  - function:
                      type: quadratic
                      weight: 4
                      matrix:
                        type: dense
                        rows:
                        - - 0.0025
                          - 2.0E-4
                          - 5.0E-4
                          - 8.0E-4
                          - 8.0E-4
                          - 8.0E-4
                        - - 2.0E-4
                          - 0.01
                          - 0.0042
                          - 0.0064
                          - 0.006
                          - 0.006
                        - - 5.0E-4
                          - 0.0042
                          - 0.0225
                          - 0.0168
                          - 0.0158
                          - 0.0158
                        - - 8.0E-4
                          - 0.0064
                          - 0.0168
                          - 0.04
                          - 0.024
                          - 0.024
                        - - 8.0E-4
                          - 0.006
                          - 0.0158
                          - 0.024
                          - 0.0625
                          - 0.0225
                        - - 8.0E-4
                          - 0.006
                          - 0.0158
                          - 0.024
                          - 0.0225
                          - 0.09
                  - function:
                      type: linear
                      coefficients:
                      - -0.02
                      - -0.04
                      - -0.06
                      - -0.08
                      - -0.09
                      - -0.11
                  - function:
                      type: simplex
                  - function:
                      type: box
                      upper: 0.25
              wavelet-recovery:
                value:
                  shape:
                  - 64
                  terms:
                  - function:
                      type: l1
                    operator:
                      type: haar
                  - function:
                      type: equal
                      center:
                      - 7
                      - 0.612868
                      - 4.820764
                      - -4.693709
                      - -2.33177
                      - -1.087934
                      - 2.44753
                      - 4.018519
                      - -0.906127
                      - -1.793895
                      - 0.240708
                      - -0.004684
                      - 0
                      - 0.521823
                      - -0.13025
                      - 0.734666
                      - -0.602867
                      - -0.352231
                      - -0.456005
                      - -0.212608
                      - 0.073786
                      - -0.001645
                      - 0
                      - 0.001547
                    operator:
                      type: chain
                      operators:
                      - type: dct
                      - type: select
                        indices:
                        - 0
                        - 1
                        - 2
                        - 3
                        - 4
                        - 5
                        - 6
                        - 7
                        - 8
                        - 9
                        - 11
                        - 13
                        - 16
                        - 17
                        - 21
                        - 23
                        - 26
                        - 30
                        - 35
                        - 40
                        - 43
                        - 45
                        - 48
                        - 51
              linked-facilities:
                value:
                  shape:
                  - 2
                  - 2
                  terms:
                  - function:
                      type: l2
                      weight: 3
                      center:
                      - 0
                      - 0
                    operator:
                      type: select
                      indices:
                      - 0
                      - 1
                  - function:
                      type: l2
                      weight: 2
                      center:
                      - 2
                      - 7
                    operator:
                      type: select
                      indices:
                      - 0
                      - 1
                  - function:
                      type: l2
                      weight: 2
                      center:
                      - 6
                      - 1
                    operator:
                      type: select
                      indices:
                      - 0
                      - 1
                  - function:
                      type: l2
                      weight: 2
                      center:
                      - 20
                      - 2
                    operator:
                      type: select
                      indices:
                      - 2
                      - 3
                  - function:
                      type: l2
                      weight: 3
                      center:
                      - 24
                      - 9
                    operator:
                      type: select
                      indices:
                      - 2
                      - 3
                  - function:
                      type: l2
                      weight: 2
                      center:
                      - 17
                      - 11
                    operator:
                      type: select
                      indices:
                      - 2
                      - 3
                  - function:
                      type: l2
                      weight: 1.5
                    operator:
                      type: dense
                      rows:
                      - - 1
                        - 0
                        - -1
                        - 0
                      - - 0
                        - 1
                        - 0
                        - -1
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
  /v1/deblur:
    post:
      tags:
      - Problems
      summary: Submit a problem of the kind deblur
      description: "Restores an image b from its blur A: minimises ||A x - b||^2 +\
        \ tvWeight * TV(x) + l1Weight * ||x||_1 over x in [0, 1]."
      operationId: submitDeblur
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
              $ref: "#/components/schemas/DeblurRequest"
            examples:
              small-square:
                value:
                  blur:
                    type: kernel
                    values:
                    - - 0.25
                      - 0.5
                      - 0.25
                  tvWeight: 0.001
                  image:
                    pixels:
                    - - 0.1
                      - 0.1
                      - 0.1
                      - 0.1
                      - 0.1
                      - 0.1
                      - 0.1
                      - 0.1
                    - - 0.1
                      - 0.3
                      - 0.7
                      - 0.9
                      - 0.9
                      - 0.7
                      - 0.3
                      - 0.1
                    - - 0.1
                      - 0.3
                      - 0.7
                      - 0.9
                      - 0.9
                      - 0.7
                      - 0.3
                      - 0.1
                    - - 0.1
                      - 0.3
                      - 0.7
                      - 0.9
                      - 0.9
                      - 0.7
                      - 0.3
                      - 0.1
                    - - 0.1
                      - 0.3
                      - 0.7
                      - 0.9
                      - 0.9
                      - 0.7
                      - 0.3
                      - 0.1
                    - - 0.1
                      - 0.1
                      - 0.1
                      - 0.1
                      - 0.1
                      - 0.1
                      - 0.1
                      - 0.1
          multipart/form-data:
            schema:
              $ref: "#/components/schemas/DeblurUpload"
          multipart/mixed:
            schema:
              $ref: "#/components/schemas/DeblurUpload"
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
              city-blocks:
                value:
                  metric: manhattan
                  points:
                  - - 1
                    - 2
                  - - 3
                    - 9
                  - - 4
                    - 4
                  - - 7
                    - 1
                  - - 8
                    - 8
                  - - 11
                    - 5
                  - - 12
                    - 10
                  weights:
                  - 4
                  - 2
                  - 6
                  - 3
                  - 5
                  - 2
                  - 1
              inside-a-disc:
                value:
                  points:
                  - - 1
                    - 2
                  - - 3
                    - 9
                  - - 4
                    - 4
                  - - 7
                    - 1
                  - - 8
                    - 8
                  - - 11
                    - 5
                  - - 12
                    - 10
                  weights:
                  - 4
                  - 2
                  - 6
                  - 3
                  - 5
                  - 2
                  - 1
                  region:
                    type: l2-ball
                    center:
                    - 10
                    - 2
                    radius: 2
              three-depots:
                value:
                  metric: great-circle
                  facilities: 3
                  names:
                  - Lisbon
                  - Madrid
                  - Barcelona
                  - Bordeaux
                  - Paris
                  - Lyon
                  - Brussels
                  - Amsterdam
                  - Hamburg
                  - Berlin
                  - München
                  - Zürich
                  - Milan
                  - Rome
                  - Vienna
                  - Prague
                  - Warsaw
                  - Copenhagen
                  points:
                  - - -9.14
                    - 38.72
                  - - -3.7
                    - 40.42
                  - - 2.17
                    - 41.39
                  - - -0.58
                    - 44.84
                  - - 2.35
                    - 48.86
                  - - 4.84
                    - 45.76
                  - - 4.35
                    - 50.85
                  - - 4.9
                    - 52.37
                  - - 9.99
                    - 53.55
                  - - 13.4
                    - 52.52
                  - - 11.58
                    - 48.14
                  - - 8.54
                    - 47.38
                  - - 9.19
                    - 45.46
                  - - 12.5
                    - 41.9
                  - - 16.37
                    - 48.21
                  - - 14.44
                    - 50.08
                  - - 21.01
                    - 52.23
                  - - 12.57
                    - 55.68
                  weights:
                  - 120
                  - 310
                  - 240
                  - 70
                  - 480
                  - 130
                  - 150
                  - 170
                  - 190
                  - 330
                  - 210
                  - 90
                  - 260
                  - 280
                  - 160
                  - 110
                  - 180
                  - 100
          multipart/form-data:
            schema:
              $ref: "#/components/schemas/FermatWeberUpload"
          multipart/mixed:
            schema:
              $ref: "#/components/schemas/FermatWeberUpload"
          text/csv:
            schema:
              type: string
              description: "The points as CSV, TSV, XLSX, GeoJSON or TSPLIB."
              format: binary
          text/tab-separated-values:
            schema:
              type: string
              description: "The points as CSV, TSV, XLSX, GeoJSON or TSPLIB."
              format: binary
          application/geo+json:
            schema:
              type: string
              description: "The points as CSV, TSV, XLSX, GeoJSON or TSPLIB."
              format: binary
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema:
              type: string
              description: "The points as CSV, TSV, XLSX, GeoJSON or TSPLIB."
              format: binary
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
  /v1/inclusion:
    post:
      tags:
      - Problems
      summary: Submit a problem of the kind inclusion
      description: "Finds x with 0 in the sum over terms of K* B K x, for monotone\
        \ operators B."
      operationId: submitInclusion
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
              $ref: "#/components/schemas/InclusionRequest"
            examples:
              complementarity:
                value:
                  shape:
                  - 4
                  terms:
                  - monotone:
                      type: affine
                      matrix:
                        type: dense
                        rows:
                        - - 2
                          - -1
                          - 0
                          - 1
                        - - 1
                          - 1
                          - 2
                          - 0
                        - - 0
                          - -2
                          - 3
                          - -1
                        - - -1
                          - 0
                          - 1
                          - 1
                      offset:
                      - -2
                      - -2
                      - -6
                      - 0
                  - monotone:
                      type: subdifferential
                      function:
                        type: box
                        lower: 0
              matrix-game:
                value:
                  shape:
                  - 5
                  terms:
                  - monotone:
                      type: affine
                      matrix:
                        type: dense
                        rows:
                        - - 0
                          - 0
                          - 3
                          - -1
                          - 0
                        - - 0
                          - 0
                          - -2
                          - 4
                          - 1
                        - - -3
                          - 2
                          - 0
                          - 0
                          - 0
                        - - 1
                          - -4
                          - 0
                          - 0
                          - 0
                        - - 0
                          - -1
                          - 0
                          - 0
                          - 0
                  - monotone:
                      type: subdifferential
                      function:
                        type: simplex
                    operator:
                      type: select
                      indices:
                      - 0
                      - 1
                  - monotone:
                      type: subdifferential
                      function:
                        type: simplex
                    operator:
                      type: select
                      indices:
                      - 2
                      - 3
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
    AffineMonotone:
      required:
      - matrix
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - affine
        matrix:
          description: "Square, with M + M' positive semidefinite."
          allOf:
          - $ref: "#/components/schemas/AnyMatrix"
        offset:
          description: "A number, or one for each entry. Default 0."
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: The map from v to matrix v + offset. A skew matrix is the subdifferential
        of nothing.
    AnyBlur:
      discriminator:
        propertyName: type
        mapping:
          gaussian: "#/components/schemas/GaussianBlur"
          motion: "#/components/schemas/MotionBlur"
          disk: "#/components/schemas/DiskBlur"
          kernel: "#/components/schemas/KernelBlur"
          none: "#/components/schemas/NoneBlur"
      oneOf:
      - $ref: "#/components/schemas/GaussianBlur"
      - $ref: "#/components/schemas/MotionBlur"
      - $ref: "#/components/schemas/DiskBlur"
      - $ref: "#/components/schemas/KernelBlur"
      - $ref: "#/components/schemas/NoneBlur"
    AnyFunction:
      discriminator:
        propertyName: type
        mapping:
          l1: "#/components/schemas/L1Function"
          l2: "#/components/schemas/L2Function"
          linf: "#/components/schemas/LinfFunction"
          squared-l2: "#/components/schemas/SquaredL2Function"
          group-l2: "#/components/schemas/GroupL2Function"
          huber: "#/components/schemas/HuberFunction"
          hinge: "#/components/schemas/HingeFunction"
          logistic: "#/components/schemas/LogisticFunction"
          quantile: "#/components/schemas/QuantileFunction"
          epsilon-insensitive: "#/components/schemas/EpsilonInsensitiveFunction"
          poisson: "#/components/schemas/PoissonFunction"
          entropy: "#/components/schemas/EntropyFunction"
          log-barrier: "#/components/schemas/LogBarrierFunction"
          log-sum-exp: "#/components/schemas/LogSumExpFunction"
          linear: "#/components/schemas/LinearFunction"
          quadratic: "#/components/schemas/QuadraticFunction"
          max: "#/components/schemas/MaxFunction"
          sum-largest: "#/components/schemas/SumLargestFunction"
          nuclear: "#/components/schemas/NuclearFunction"
          distance: "#/components/schemas/DistanceFunction"
          squared-distance: "#/components/schemas/SquaredDistanceFunction"
          conjugate: "#/components/schemas/ConjugateFunction"
          box: "#/components/schemas/BoxFunction"
          equal: "#/components/schemas/EqualFunction"
          l1-ball: "#/components/schemas/L1BallFunction"
          l2-ball: "#/components/schemas/L2BallFunction"
          simplex: "#/components/schemas/SimplexFunction"
          halfspace: "#/components/schemas/HalfspaceFunction"
          hyperplane: "#/components/schemas/HyperplaneFunction"
          second-order-cone: "#/components/schemas/SecondOrderConeFunction"
          psd-cone: "#/components/schemas/PsdConeFunction"
      oneOf:
      - $ref: "#/components/schemas/L1Function"
      - $ref: "#/components/schemas/L2Function"
      - $ref: "#/components/schemas/LinfFunction"
      - $ref: "#/components/schemas/SquaredL2Function"
      - $ref: "#/components/schemas/GroupL2Function"
      - $ref: "#/components/schemas/HuberFunction"
      - $ref: "#/components/schemas/HingeFunction"
      - $ref: "#/components/schemas/LogisticFunction"
      - $ref: "#/components/schemas/QuantileFunction"
      - $ref: "#/components/schemas/EpsilonInsensitiveFunction"
      - $ref: "#/components/schemas/PoissonFunction"
      - $ref: "#/components/schemas/EntropyFunction"
      - $ref: "#/components/schemas/LogBarrierFunction"
      - $ref: "#/components/schemas/LogSumExpFunction"
      - $ref: "#/components/schemas/LinearFunction"
      - $ref: "#/components/schemas/QuadraticFunction"
      - $ref: "#/components/schemas/MaxFunction"
      - $ref: "#/components/schemas/SumLargestFunction"
      - $ref: "#/components/schemas/NuclearFunction"
      - $ref: "#/components/schemas/DistanceFunction"
      - $ref: "#/components/schemas/SquaredDistanceFunction"
      - $ref: "#/components/schemas/ConjugateFunction"
      - $ref: "#/components/schemas/BoxFunction"
      - $ref: "#/components/schemas/EqualFunction"
      - $ref: "#/components/schemas/L1BallFunction"
      - $ref: "#/components/schemas/L2BallFunction"
      - $ref: "#/components/schemas/SimplexFunction"
      - $ref: "#/components/schemas/HalfspaceFunction"
      - $ref: "#/components/schemas/HyperplaneFunction"
      - $ref: "#/components/schemas/SecondOrderConeFunction"
      - $ref: "#/components/schemas/PsdConeFunction"
    AnyMatrix:
      discriminator:
        propertyName: type
        mapping:
          dense: "#/components/schemas/DenseMatrix"
          sparse: "#/components/schemas/SparseMatrix"
      oneOf:
      - $ref: "#/components/schemas/DenseMatrix"
      - $ref: "#/components/schemas/SparseMatrix"
    AnyMonotone:
      discriminator:
        propertyName: type
        mapping:
          subdifferential: "#/components/schemas/SubdifferentialMonotone"
          affine: "#/components/schemas/AffineMonotone"
      oneOf:
      - $ref: "#/components/schemas/SubdifferentialMonotone"
      - $ref: "#/components/schemas/AffineMonotone"
    AnyOperator:
      discriminator:
        propertyName: type
        mapping:
          identity: "#/components/schemas/IdentityOperator"
          diagonal: "#/components/schemas/DiagonalOperator"
          select: "#/components/schemas/SelectOperator"
          dense: "#/components/schemas/DenseOperator"
          sparse: "#/components/schemas/SparseOperator"
          gradient: "#/components/schemas/GradientOperator"
          convolution: "#/components/schemas/ConvolutionOperator"
          haar: "#/components/schemas/HaarOperator"
          dct: "#/components/schemas/DctOperator"
          chain: "#/components/schemas/ChainOperator"
          stack: "#/components/schemas/StackOperator"
      oneOf:
      - $ref: "#/components/schemas/IdentityOperator"
      - $ref: "#/components/schemas/DiagonalOperator"
      - $ref: "#/components/schemas/SelectOperator"
      - $ref: "#/components/schemas/DenseOperator"
      - $ref: "#/components/schemas/SparseOperator"
      - $ref: "#/components/schemas/GradientOperator"
      - $ref: "#/components/schemas/ConvolutionOperator"
      - $ref: "#/components/schemas/HaarOperator"
      - $ref: "#/components/schemas/DctOperator"
      - $ref: "#/components/schemas/ChainOperator"
      - $ref: "#/components/schemas/StackOperator"
    AnySet:
      discriminator:
        propertyName: type
        mapping:
          box: "#/components/schemas/BoxSet"
          equal: "#/components/schemas/EqualSet"
          l1-ball: "#/components/schemas/L1BallSet"
          l2-ball: "#/components/schemas/L2BallSet"
          simplex: "#/components/schemas/SimplexSet"
          halfspace: "#/components/schemas/HalfspaceSet"
          hyperplane: "#/components/schemas/HyperplaneSet"
          second-order-cone: "#/components/schemas/SecondOrderConeSet"
          psd-cone: "#/components/schemas/PsdConeSet"
      oneOf:
      - $ref: "#/components/schemas/BoxSet"
      - $ref: "#/components/schemas/EqualSet"
      - $ref: "#/components/schemas/L1BallSet"
      - $ref: "#/components/schemas/L2BallSet"
      - $ref: "#/components/schemas/SimplexSet"
      - $ref: "#/components/schemas/HalfspaceSet"
      - $ref: "#/components/schemas/HyperplaneSet"
      - $ref: "#/components/schemas/SecondOrderConeSet"
      - $ref: "#/components/schemas/PsdConeSet"
    BoxFunction:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - box
        lower:
          description: "A number, or one for each entry. Null is no bound."
          allOf:
          - $ref: "#/components/schemas/NumberOrNullableNumberArray"
        upper:
          description: "A number, or one for each entry. Null is no bound."
          allOf:
          - $ref: "#/components/schemas/NumberOrNullableNumberArray"
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: lower <= v <= upper
    BoxSet:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - box
        lower:
          description: "A number, or one for each entry. Null is no bound."
          allOf:
          - $ref: "#/components/schemas/NumberOrNullableNumberArray"
        upper:
          description: "A number, or one for each entry. Null is no bound."
          allOf:
          - $ref: "#/components/schemas/NumberOrNullableNumberArray"
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: lower <= v <= upper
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
    ChainOperator:
      required:
      - operators
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - chain
        operators:
          type: array
          description: At least one.
          items:
            $ref: "#/components/schemas/AnyOperator"
      additionalProperties: false
      description: "The operators applied first to last: each takes the shape that\
        \ the one before gives."
    Columns:
      type: object
      properties:
        coordinates:
          type: array
          description: "Their names, or positions from \"1\". On the globe, longitude\
            \ comes first."
          nullable: true
          items:
            type: string
        weight:
          type: string
          description: "Its name or position, or \"none\" for equal weights."
        name:
          type: string
          description: The column that names the points in downloads.
        sheet:
          type: string
          description: The sheet of a workbook.
        decimal:
          type: string
          description: The decimal mark.
          enum:
          - "."
          - ","
        encoding:
          type: string
          description: "The code page of a text file, such as windows-1251."
      additionalProperties: false
    CompositeRequest:
      required:
      - shape
      - terms
      type: object
      properties:
        shape:
          type: array
          description: One to three sizes; x is flat and row-major.
          items:
            type: integer
            format: int64
        terms:
          type: array
          description: The terms of the sum; at least one.
          items:
            $ref: "#/components/schemas/CompositeTerm"
        solver:
          description: How to solve. Nothing is needed.
          allOf:
          - $ref: "#/components/schemas/SolverOptions"
      additionalProperties: false
    CompositeTerm:
      required:
      - function
      type: object
      properties:
        function:
          description: "What acts on K x, from the catalogue."
          allOf:
          - $ref: "#/components/schemas/AnyFunction"
        operator:
          description: "K. By default, the identity."
          allOf:
          - $ref: "#/components/schemas/AnyOperator"
      additionalProperties: false
    ConjugateFunction:
      required:
      - function
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - conjugate
        function:
          description: Any function or set.
          allOf:
          - $ref: "#/components/schemas/AnyFunction"
        weight:
          description: "A factor, or one for each entry, at least 0. Default 1."
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: the largest value of u . v - function(u) over all u
    ConvolutionOperator:
      required:
      - kernel
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - convolution
        kernel:
          type: array
          description: "Rows of numbers, or the numbers of one row."
          items:
            $ref: "#/components/schemas/NumberOrNumberArray"
        boundary:
          type: string
          description: symmetric (the default; the edge sample repeats) or periodic.
          enum:
          - symmetric
          - periodic
      additionalProperties: false
      description: "(K x)[i, j] = sum of kernel[a, b] * x[i - a + rows/2, j - b +\
        \ cols/2], with integer division, over the last two axes. The kernel is not\
        \ rescaled."
    DctOperator:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - dct
      additionalProperties: false
      description: The orthonormal discrete cosine transform (type II) along every
        axis.
    DeblurRequest:
      type: object
      properties:
        image:
          description: "The blurred image, unless it is uploaded."
          allOf:
          - $ref: "#/components/schemas/Image"
        blur:
          description: "What blurred it, unless a psf is uploaded."
          allOf:
          - $ref: "#/components/schemas/AnyBlur"
        boundary:
          type: string
          description: "What lies past the frame: a mirror image (the default), the\
            \ opposite edge, or more of the scene, which suits photographs."
          enum:
          - symmetric
          - periodic
          - unknown
        tv:
          type: string
          description: "The kind of total variation; under isotropic, the default,\
            \ channels share a norm."
          enum:
          - isotropic
          - anisotropic
        tvWeight:
          type: number
          description: "Larger is smoother. Left out, it is chosen."
          format: double
        l1Weight:
          type: number
          description: Pulls samples towards black. The default is 0.
          format: double
        noise:
          type: string
          description: "gaussian (the default), or poisson for photon counts."
          enum:
          - gaussian
          - poisson
        mask:
          description: Zero where a pixel is unknown.
          allOf:
          - $ref: "#/components/schemas/Image"
        reference:
          description: "The true image, to measure isnr and psnr."
          allOf:
          - $ref: "#/components/schemas/Image"
        solver:
          description: How to solve. Nothing is needed.
          allOf:
          - $ref: "#/components/schemas/SolverOptions"
      additionalProperties: false
    DeblurUpload:
      type: object
      properties:
        image:
          type: string
          description: "The blurred image: PNG, JPEG, TIFF, BMP, WebP or NPY."
          format: binary
        psf:
          type: string
          description: "The blur's kernel: an image, NPY or CSV."
          format: binary
        mask:
          type: string
          description: An image that is zero where a pixel is unknown.
          format: binary
        reference:
          type: string
          description: "The true image, to measure isnr and psnr."
          format: binary
        spec:
          type: string
          description: "The other fields of DeblurRequest, as JSON."
          example: "{\"blur\":{\"type\":\"kernel\",\"values\":[[0.25,0.5,0.25]]},\"\
            tvWeight\":0.001}"
    DenseMatrix:
      required:
      - rows
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - dense
        rows:
          type: array
          description: Each has one number for each input entry.
          items:
            type: array
            items:
              type: number
              format: double
      additionalProperties: false
      description: A matrix times the flat input.
    DenseOperator:
      required:
      - rows
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - dense
        rows:
          type: array
          description: Each has one number for each input entry.
          items:
            type: array
            items:
              type: number
              format: double
      additionalProperties: false
      description: A matrix times the flat input.
    DiagonalOperator:
      required:
      - type
      - values
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - diagonal
        values:
          type: array
          description: One factor for each entry of the input.
          items:
            type: number
            format: double
      additionalProperties: false
      description: "(K x)[i] = values[i] * x[i]. The shape stays."
    DiskBlur:
      required:
      - radius
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - disk
        radius:
          type: number
          description: In pixels.
          format: double
      additionalProperties: false
      description: "An even disk: a lens out of focus."
    DistanceFunction:
      required:
      - set
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - distance
        set:
          description: Any set.
          allOf:
          - $ref: "#/components/schemas/AnySet"
        weight:
          type: number
          description: "A factor, at least 0. Default 1."
          format: double
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: the Euclidean distance from v to a set
    EntropyFunction:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - entropy
        weight:
          description: "A factor, or one for each entry, at least 0. Default 1."
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: "sum of v * log(v), for v >= 0"
    EpsilonInsensitiveFunction:
      required:
      - epsilon
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - epsilon-insensitive
        epsilon:
          type: number
          description: Half the width of the free tube; at least 0.
          format: double
        weight:
          description: "A factor, or one for each entry, at least 0. Default 1."
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: "sum of max(0, abs(v) - epsilon)"
    EqualFunction:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - equal
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: "v = 0, so K x = center"
    EqualSet:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - equal
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: "v = 0, so K x = center"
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
      type: object
      properties:
        points:
          type: array
          description: "The points, all of one dimension; or upload a file."
          nullable: true
          items:
            type: array
            items:
              type: number
              format: double
        weights:
          type: array
          description: "One for each point, at least 0; 1 if left out."
          nullable: true
          items:
            type: number
            format: double
        names:
          type: array
          description: "One for each point, for downloads."
          nullable: true
          items:
            type: string
        metric:
          type: string
          description: "great-circle takes [longitude, latitude] in degrees and gives\
            \ kilometres."
          enum:
          - euclidean
          - manhattan
          - great-circle
        region:
          description: A set that every facility must lie in.
          allOf:
          - $ref: "#/components/schemas/AnySet"
        facilities:
          type: integer
          description: How many to place; 1 if left out.
          format: int64
        seed:
          type: integer
          description: Of the search for several facilities; 0 if left out.
          format: int64
        columns:
          description: Settles what an uploaded file leaves open.
          allOf:
          - $ref: "#/components/schemas/Columns"
        solver:
          description: How to solve. Nothing is needed.
          allOf:
          - $ref: "#/components/schemas/SolverOptions"
      additionalProperties: false
    FermatWeberUpload:
      type: object
      properties:
        points:
          type: string
          description: "The points as CSV, TSV, XLSX, GeoJSON or TSPLIB."
          format: binary
        spec:
          type: string
          description: "The other fields of FermatWeberRequest, as JSON."
          example: "{}"
    GaussianBlur:
      required:
      - sigma
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - gaussian
        sigma:
          type: number
          description: "The standard deviation, in pixels."
          format: double
        size:
          type: integer
          description: The side; by default it spans ±4 sigma.
          format: int64
      additionalProperties: false
      description: "A Gaussian: a soft lens, a scanner or a microscope."
    GradientOperator:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - gradient
      additionalProperties: false
      description: "One plane of forward differences for each axis, first axis first,\
        \ zero at the far edge."
    GroupL2Function:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - group-l2
        groups:
          type: array
          description: Disjoint lists of indices. An entry in no group costs nothing.
          nullable: true
          items:
            type: array
            items:
              type: integer
              format: int64
        components:
          type: integer
          description: "v is this many planes, and a group is one position in all\
            \ of them."
          format: int64
        weight:
          type: number
          description: "A factor, at least 0. Default 1."
          format: double
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: the sum of the Euclidean norms of groups of entries; give groups
        or components
    HaarOperator:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - haar
        levels:
          type: integer
          description: "How often to halve. By default, down to one."
          format: int64
      additionalProperties: false
      description: "The orthonormal Haar wavelet transform along every axis, coarsest\
        \ coefficients first."
    HalfspaceFunction:
      required:
      - normal
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - halfspace
        normal:
          type: array
          description: One for each entry; not all 0.
          items:
            type: number
            format: double
        offset:
          type: number
          description: Default 0.
          format: double
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: normal . v <= offset
    HalfspaceSet:
      required:
      - normal
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - halfspace
        normal:
          type: array
          description: One for each entry; not all 0.
          items:
            type: number
            format: double
        offset:
          type: number
          description: Default 0.
          format: double
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: normal . v <= offset
    HingeFunction:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - hinge
        weight:
          description: "A factor, or one for each entry, at least 0. Default 1."
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: "sum of max(0, 1 - v)"
    History:
      required:
      - samples
      type: object
      properties:
        samples:
          type: array
          items:
            $ref: "#/components/schemas/Sample"
    HuberFunction:
      required:
      - delta
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - huber
        delta:
          type: number
          description: Where the square turns into a line; above 0.
          format: double
        weight:
          description: "A factor, or one for each entry, at least 0. Default 1."
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: "sum of v^2 / 2 within delta, else delta * (abs(v) - delta / 2)"
    HyperplaneFunction:
      required:
      - normal
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - hyperplane
        normal:
          type: array
          description: One for each entry; not all 0.
          items:
            type: number
            format: double
        offset:
          type: number
          description: Default 0.
          format: double
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: normal . v = offset
    HyperplaneSet:
      required:
      - normal
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - hyperplane
        normal:
          type: array
          description: One for each entry; not all 0.
          items:
            type: number
            format: double
        offset:
          type: number
          description: Default 0.
          format: double
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: normal . v = offset
    IdentityOperator:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - identity
      additionalProperties: false
      description: K x = x. A term with no operator has this one.
    Image:
      type: object
      properties:
        pixels:
          type: array
          description: "Rows of pixels: each a grey value from 0 to 1, or [red, green,\
            \ blue]."
          nullable: true
          items:
            type: array
            items:
              $ref: "#/components/schemas/NumberOrNumberArray"
        base64:
          type: string
          description: "A PNG, JPEG, TIFF, BMP, WebP or NPY file."
      additionalProperties: false
    InclusionRequest:
      required:
      - shape
      - terms
      type: object
      properties:
        shape:
          type: array
          description: One to three sizes; x is flat and row-major.
          items:
            type: integer
            format: int64
        terms:
          type: array
          description: The terms of the sum; at least one.
          items:
            $ref: "#/components/schemas/InclusionTerm"
        solver:
          description: How to solve. Nothing is needed.
          allOf:
          - $ref: "#/components/schemas/SolverOptions"
      additionalProperties: false
    InclusionTerm:
      required:
      - monotone
      type: object
      properties:
        monotone:
          description: "What acts on K x, from the catalogue."
          allOf:
          - $ref: "#/components/schemas/AnyMonotone"
        operator:
          description: "K. By default, the identity."
          allOf:
          - $ref: "#/components/schemas/AnyOperator"
      additionalProperties: false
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
      - composite
      - deblur
      - fermat-weber
      - inclusion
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
    KernelBlur:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - kernel
        values:
          type: array
          description: "Its rows, unless psf is uploaded."
          nullable: true
          items:
            type: array
            items:
              type: number
              format: double
      additionalProperties: false
      description: "Any kernel, scaled to sum 1."
    L1BallFunction:
      required:
      - radius
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - l1-ball
        radius:
          type: number
          description: At least 0.
          format: double
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: sum of abs(v) <= radius
    L1BallSet:
      required:
      - radius
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - l1-ball
        radius:
          type: number
          description: At least 0.
          format: double
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: sum of abs(v) <= radius
    L1Function:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - l1
        weight:
          description: "A factor, or one for each entry, at least 0. Default 1."
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: sum of abs(v)
    L2BallFunction:
      required:
      - radius
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - l2-ball
        radius:
          type: number
          description: At least 0.
          format: double
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: the Euclidean norm of v <= radius
    L2BallSet:
      required:
      - radius
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - l2-ball
        radius:
          type: number
          description: At least 0.
          format: double
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: the Euclidean norm of v <= radius
    L2Function:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - l2
        weight:
          type: number
          description: "A factor, at least 0. Default 1."
          format: double
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: the Euclidean norm of v
    LinearFunction:
      required:
      - coefficients
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - linear
        coefficients:
          description: The cost of each entry.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
        weight:
          description: "A factor, or one for each entry, at least 0. Default 1."
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: the dot product of coefficients and v
    LinfFunction:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - linf
        weight:
          type: number
          description: "A factor, at least 0. Default 1."
          format: double
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: the largest abs(v)
    LogBarrierFunction:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - log-barrier
        weight:
          description: "A factor, or one for each entry, at least 0. Default 1."
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: "minus the sum of log(v), for v > 0"
    LogSumExpFunction:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - log-sum-exp
        weight:
          type: number
          description: "A factor, at least 0. Default 1."
          format: double
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: log of the sum of exp(v)
    LogisticFunction:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - logistic
        weight:
          description: "A factor, or one for each entry, at least 0. Default 1."
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: sum of log(1 + exp(-v))
    MaxFunction:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - max
        weight:
          type: number
          description: "A factor, at least 0. Default 1."
          format: double
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: the largest entry of v
    MotionBlur:
      required:
      - angle
      - length
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - motion
        length:
          type: number
          description: In pixels.
          format: double
        angle:
          type: number
          description: Degrees anticlockwise from horizontal.
          format: double
      additionalProperties: false
      description: A straight streak at constant speed.
    NoneBlur:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - none
      additionalProperties: false
      description: "No blur: denoising or inpainting alone."
    NuclearFunction:
      required:
      - shape
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - nuclear
        shape:
          type: array
          description: The matrix's rows and columns.
          items:
            type: integer
            format: int64
        weight:
          type: number
          description: "A factor, at least 0. Default 1."
          format: double
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: the sum of the singular values of v as a matrix
    NumberOrNullableNumberArray:
      description: "An array, or one number that stands for all of its entries."
      oneOf:
      - type: number
        format: double
      - type: array
        items:
          type: number
          format: double
          nullable: true
    NumberOrNumberArray:
      description: "An array, or one number that stands for all of its entries."
      oneOf:
      - type: number
        format: double
      - type: array
        items:
          type: number
          format: double
    PoissonFunction:
      required:
      - counts
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - poisson
        counts:
          description: What was observed in each entry; at least 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
        weight:
          description: "A factor, or one for each entry, at least 0. Default 1."
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: "sum of v - counts + counts * log(counts / v), for v >= 0"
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
    PsdConeFunction:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - psd-cone
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: v is a symmetric positive semidefinite square matrix
    PsdConeSet:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - psd-cone
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: v is a symmetric positive semidefinite square matrix
    QuadraticFunction:
      required:
      - matrix
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - quadratic
        matrix:
          description: "Q: square and positive semidefinite."
          allOf:
          - $ref: "#/components/schemas/AnyMatrix"
        weight:
          type: number
          description: "A factor, at least 0. Default 1."
          format: double
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: v' Q v / 2
    QuantileFunction:
      required:
      - level
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - quantile
        level:
          type: number
          description: From 0 to 1.
          format: double
        weight:
          description: "A factor, or one for each entry, at least 0. Default 1."
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: "sum of max(level * v, (level - 1) * v)"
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
        tvWeight:
          type: number
          description: The weight that was given or chosen.
          format: double
        noiseEstimate:
          type: number
          description: The noise's standard deviation; white is 1.
          format: double
        isnr:
          type: number
          description: "With a reference: the gain over the input, in dB."
          format: double
        psnr:
          type: number
          description: "With a reference: the peak signal-to-noise ratio, in dB."
          format: double
        metric:
          type: string
          description: How distance was measured.
          enum:
          - euclidean
          - manhattan
          - great-circle
        columns:
          description: The columns of the uploaded file that were used.
          allOf:
          - $ref: "#/components/schemas/Columns"
        locations:
          type: array
          description: "With several facilities, in place of x."
          items:
            type: array
            items:
              type: number
              format: double
        assignments:
          type: array
          description: Each point's index in locations.
          items:
            type: integer
            format: int64
        loads:
          type: array
          description: The weight that each facility serves.
          items:
            type: number
            format: double
        costs:
          type: array
          description: Each facility's part of the objective.
          items:
            type: number
            format: double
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
          description: "The point so far, for a location job in up to three dimensions."
          items:
            type: number
            format: double
        locations:
          type: array
          description: "The facilities so far, for a location job with 2 to 20 of\
            \ them."
          items:
            type: array
            items:
              type: number
              format: double
        tvWeight:
          type: number
          description: The weight that a deblur job is using.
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
    SecondOrderConeFunction:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - second-order-cone
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: "the Euclidean norm of v[1:] <= v[0]"
    SecondOrderConeSet:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - second-order-cone
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: "the Euclidean norm of v[1:] <= v[0]"
    SelectOperator:
      required:
      - indices
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - select
        indices:
          type: array
          description: "Flat positions, from 0. They may repeat."
          items:
            type: integer
            format: int64
      additionalProperties: false
      description: "(K x)[i] = x[indices[i]]."
    SimplexFunction:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - simplex
        total:
          type: number
          description: At least 0. Default 1.
          format: double
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: v >= 0 and sum of v = total
    SimplexSet:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - simplex
        total:
          type: number
          description: At least 0. Default 1.
          format: double
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: v >= 0 and sum of v = total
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
          nullable: true
          items:
            type: number
            format: double
        y0:
          type: array
          description: "The starting duals, one array for each term."
          nullable: true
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
    SparseMatrix:
      required:
      - column
      - row
      - rowCount
      - type
      - value
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - sparse
        rowCount:
          type: integer
          description: The number of rows.
          format: int64
        row:
          type: array
          description: "Each entry's row, from 0."
          items:
            type: integer
            format: int64
        column:
          type: array
          description: "Each entry's column, from 0."
          items:
            type: integer
            format: int64
        value:
          type: array
          description: Each entry's value.
          items:
            type: number
            format: double
      additionalProperties: false
      description: "A matrix times the flat input, as triplets. Repeats add up."
    SparseOperator:
      required:
      - column
      - row
      - rowCount
      - type
      - value
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - sparse
        rowCount:
          type: integer
          description: The number of rows.
          format: int64
        row:
          type: array
          description: "Each entry's row, from 0."
          items:
            type: integer
            format: int64
        column:
          type: array
          description: "Each entry's column, from 0."
          items:
            type: integer
            format: int64
        value:
          type: array
          description: Each entry's value.
          items:
            type: number
            format: double
      additionalProperties: false
      description: "A matrix times the flat input, as triplets. Repeats add up."
    SquaredDistanceFunction:
      required:
      - set
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - squared-distance
        set:
          description: Any set.
          allOf:
          - $ref: "#/components/schemas/AnySet"
        weight:
          type: number
          description: "A factor, at least 0. Default 1."
          format: double
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: "the squared Euclidean distance from v to a set, with no half"
    SquaredL2Function:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - squared-l2
        weight:
          description: "A factor, or one for each entry, at least 0. Default 1."
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: "sum of v^2, with no half"
    StackOperator:
      required:
      - operators
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - stack
        operators:
          type: array
          description: At least one.
          items:
            $ref: "#/components/schemas/AnyOperator"
      additionalProperties: false
      description: "Each of the operators applied to the same input, with the outputs\
        \ joined in order."
    SubdifferentialMonotone:
      required:
      - function
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - subdifferential
        function:
          description: Any function or set.
          allOf:
          - $ref: "#/components/schemas/AnyFunction"
      additionalProperties: false
      description: "The subdifferential of a function; of a set, its normal cone."
    SumLargestFunction:
      required:
      - count
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - sum-largest
        count:
          type: integer
          description: From 1 to the number of entries.
          format: int64
        weight:
          type: number
          description: "A factor, at least 0. Default 1."
          format: double
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: the sum of the count largest entries of v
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
