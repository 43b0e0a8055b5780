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
      description: "A generated client reads JSON here. For any other format, call\
        \ its method download."
      operationId: getResult
      parameters:
      - name: format
        in: query
        description: The first is the default.
        schema:
          type: string
          enum:
          - json
          - npy
          - geojson
          - csv
          - xlsx
      - name: variable
        in: query
        description: "With format=npy, one variable in place of all of x."
        required: false
        schema:
          type: string
      responses:
        "200":
          description: The result.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Result"
            application/octet-stream:
              schema:
                type: string
                description: "With format=npy, for composite jobs."
                format: binary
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
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                description: "With format=xlsx, for fermat-weber jobs."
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
      description: "TIFF and FITS keep the input's type; NPY is float64. While the\
        \ job runs, this is its current iterate. Here the id latest means your newest\
        \ job that has an image."
      operationId: getImage
      parameters:
      - name: format
        in: query
        description: The first is the default.
        schema:
          type: string
          enum:
          - png
          - jpeg
          - tiff
          - fits
          - npy
      - name: stretch
        in: query
        description: "For png and jpeg: make the darkest samples black and the brightest\
          \ white. By default, only floats far outside [0, 1] are stretched."
        required: false
        schema:
          type: boolean
      - name: quality
        in: query
        description: "For jpeg: from 1 to 100. The default is 92."
        required: false
        schema:
          type: integer
          format: int64
      responses:
        "200":
          description: The image.
          content:
            image/png:
              schema:
                type: string
                description: "With format=png, for deblur jobs."
                format: binary
            image/jpeg:
              schema:
                type: string
                description: "With format=jpeg, for deblur jobs."
                format: binary
            image/tiff:
              schema:
                type: string
                description: "With format=tiff, for deblur jobs."
                format: binary
            image/fits:
              schema:
                type: string
                description: "With format=fits, for deblur jobs."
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
  /v1/jobs/{id}/{download}:
    get:
      tags:
      - Jobs
      summary: "Download any of a job's files, as bytes"
      description: "The job's other download routes, for generated clients. Each of\
        \ those lists its formats."
      operationId: download
      parameters:
      - name: download
        in: path
        required: true
        schema:
          type: string
          enum:
          - result
          - image
          - kernel
          - facilities
          - lines
      - name: format
        in: query
        schema:
          type: string
          enum:
          - npy
          - png
          - jpeg
          - tiff
          - fits
          - geojson
          - csv
          - xlsx
      - name: variable
        in: query
        description: "With format=npy, one variable in place of all of x."
        required: false
        schema:
          type: string
      - name: stretch
        in: query
        description: "For png and jpeg: make the darkest samples black and the brightest\
          \ white. By default, only floats far outside [0, 1] are stretched."
        required: false
        schema:
          type: boolean
      - name: quality
        in: query
        description: "For jpeg: from 1 to 100. The default is 92."
        required: false
        schema:
          type: integer
          format: int64
      responses:
        "200":
          description: The file.
          content:
            '*/*':
              schema:
                type: string
                description: The file.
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
  /v1/jobs/{id}/request:
    get:
      tags:
      - Jobs
      summary: Read a job's request
      operationId: getRequest
      responses:
        "200":
          description: "The request as it was sent, with a link for each file."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/StoredRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "404":
          $ref: "#/components/responses/NoSuchJob"
        default:
          $ref: "#/components/responses/Refused"
    parameters:
    - $ref: "#/components/parameters/id"
  /v1/jobs/{id}/request/{part}:
    get:
      tags:
      - Jobs
      summary: Download a file of a job's request
      operationId: getRequestFile
      responses:
        "200":
          description: The file as it was sent.
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
        "401":
          $ref: "#/components/responses/Unauthorized"
        "404":
          $ref: "#/components/responses/NoSuchJob"
        default:
          $ref: "#/components/responses/Refused"
    parameters:
    - $ref: "#/components/parameters/id"
    - name: part
      in: path
      description: The name of the file's part.
      required: true
      schema:
        type: string
  /v1/jobs/{id}/rerun:
    post:
      tags:
      - Problems
      summary: Run a job again with some fields changed
      description: "The new job has its own copy of the request and files, and starts\
        \ from the old job's point where the shapes allow. A multipart body has this\
        \ JSON in the part spec, and files that replace the old ones."
      operationId: rerunJob
      parameters:
      - $ref: "#/components/parameters/wait"
      - $ref: "#/components/parameters/key"
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Rerun"
            examples:
              tighter:
                value:
                  set:
                    name: Tighter
                    solver.tolerance: 1.0E-7
      responses:
        "200":
          $ref: "#/components/responses/Ended"
        "202":
          $ref: "#/components/responses/Accepted"
        "400":
          $ref: "#/components/responses/Invalid"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "404":
          $ref: "#/components/responses/NoSuchJob"
        "409":
          $ref: "#/components/responses/KeyReused"
        "413":
          $ref: "#/components/responses/TooLarge"
        "429":
          $ref: "#/components/responses/QueueFull"
        "503":
          $ref: "#/components/responses/Unavailable"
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
      - $ref: "#/components/parameters/key"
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
              graphical-lasso:
                value:
                  shape:
                  - 5
                  - 5
                  terms:
                  - function:
                      type: log-det
                  - function:
                      type: linear
                      coefficients:
                      - 1.43
                      - -0.95
                      - 0.55
                      - -0.29
                      - 0.04
                      - -0.95
                      - 2
                      - -1.13
                      - 0.75
                      - -0.25
                      - 0.55
                      - -1.13
                      - 1.89
                      - -1.14
                      - 0.5
                      - -0.29
                      - 0.75
                      - -1.14
                      - 1.89
                      - -0.84
                      - 0.04
                      - -0.25
                      - 0.5
                      - -0.84
                      - 1.31
                  - function:
                      type: l1
                      weight:
                      - 0
                      - 0.3
                      - 0.3
                      - 0.3
                      - 0.3
                      - 0.3
                      - 0
                      - 0.3
                      - 0.3
                      - 0.3
                      - 0.3
                      - 0.3
                      - 0
                      - 0.3
                      - 0.3
                      - 0.3
                      - 0.3
                      - 0.3
                      - 0
                      - 0.3
                      - 0.3
                      - 0.3
                      - 0.3
                      - 0.3
                      - 0
              linked-facilities:
                value:
                  variables:
                  - name: west
                    shape:
                    - 2
                  - name: east
                    shape:
                    - 2
                  terms:
                  - of: west
                    function:
                      type: l2
                      weight: 3
                      center:
                      - 0
                      - 0
                  - of: west
                    function:
                      type: l2
                      weight: 2
                      center:
                      - 2
                      - 7
                  - of: west
                    function:
                      type: l2
                      weight: 2
                      center:
                      - 6
                      - 1
                  - of: east
                    function:
                      type: l2
                      weight: 2
                      center:
                      - 20
                      - 2
                  - of: east
                    function:
                      type: l2
                      weight: 3
                      center:
                      - 24
                      - 9
                  - of: east
                    function:
                      type: l2
                      weight: 2
                      center:
                      - 17
                      - 11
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
              tomography:
                value:
                  shape:
                  - 12
                  - 12
                  terms:
                  - function:
                      type: squared-l2
                      center:
                      - -0.01
                      - -0.02
                      - 3.59
                      - 4.82
                      - 6.02
                      - 6.04
                      - 7.24
                      - 7.22
                      - 4.77
                      - 3.62
                      - 0.04
                      - -0.04
                      - -0.03
                      - 0.83
                      - 3.38
                      - 4.79
                      - 5.52
                      - 5.82
                      - 6.23
                      - 6.83
                      - 5.46
                      - 3.38
                      - 0.89
                      - 0
                      - 0.03
                      - 1.85
                      - 3.9
                      - 4.29
                      - 4.85
                      - 5.42
                      - 5.96
                      - 5.8
                      - 5.16
                      - 4.03
                      - 1.86
                      - 0.02
                      - -0.03
                      - 2.4
                      - 3.61
                      - 4.78
                      - 4.77
                      - 4.86
                      - 5.62
                      - 5.59
                      - 5.59
                      - 3.52
                      - 2.36
                      - -0.01
                      - 0.05
                      - 1.8
                      - 3.86
                      - 4.33
                      - 4.87
                      - 5.95
                      - 6.44
                      - 5.73
                      - 4.42
                      - 3.9
                      - 1.88
                      - -0.02
                      - 0.05
                      - 0.81
                      - 3.39
                      - 4.89
                      - 5.75
                      - 6.97
                      - 6.7
                      - 5.63
                      - 4.77
                      - 3.4
                      - 0.88
                      - 0.05
                    operator:
                      type: radon
                      angles:
                      - 0
                      - 30
                      - 60
                      - 90
                      - 120
                      - 150
                      detectors: 12
                  - function:
                      type: group-l2
                      components: 2
                      weight: 0.1
                    operator:
                      type: gradient
                  - function:
                      type: box
                      lower: 0
              multinomial:
                value:
                  variables:
                  - name: W
                    shape:
                    - 2
                    - 3
                  - name: b
                    shape:
                    - 3
                  terms:
                  - function:
                      type: multinomial
                      labels:
                      - 0
                      - 0
                      - 0
                      - 0
                      - 0
                      - 0
                      - 0
                      - 0
                      - 1
                      - 1
                      - 1
                      - 1
                      - 1
                      - 1
                      - 1
                      - 1
                      - 2
                      - 2
                      - 2
                      - 2
                      - 2
                      - 2
                      - 2
                      - 2
                    operator:
                      type: sum
                      operators:
                      - type: along
                        of: W
                        operator:
                          type: dense
                          rows:
                          - - 4.2
                            - -2.8
                          - - 2.5
                            - -0.6
                          - - 1.5
                            - -0.2
                          - - -0.2
                            - -0.3
                          - - 1
                            - 3.7
                          - - 2.2
                            - -0.4
                          - - 1.7
                            - -0.7
                          - - 0.8
                            - -0.4
                          - - -0.5
                            - 1.7
                          - - 0.1
                            - 1.8
                          - - -1
                            - 3.7
                          - - -0.4
                            - 1.4
                          - - -1.2
                            - 2.6
                          - - 1.1
                            - 1.7
                          - - -1.3
                            - 3.1
                          - - -2
                            - 1.7
                          - - 0
                            - -0.4
                          - - -0.9
                            - -0.3
                          - - -4.1
                            - 0.1
                          - - -2.1
                            - -2.8
                          - - -0.7
                            - -0.2
                          - - -1.5
                            - -2.2
                          - - -1
                            - -1.1
                          - - 0.5
                            - -0.2
                      - type: identity
                        of: b
                  - of: W
                    function:
                      type: squared-l2
                      weight: 0.5
          multipart/form-data:
            schema:
              $ref: "#/components/schemas/CompositeUpload"
          multipart/mixed:
            schema:
              $ref: "#/components/schemas/CompositeUpload"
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
        \ tvWeight * TV(x) + l1Weight * ||x||_1 over x in [0, 1]; with no tvWeight,\
        \ the model that suits the image."
      operationId: submitDeblur
      parameters:
      - $ref: "#/components/parameters/wait"
      - $ref: "#/components/parameters/key"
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
  /v1/deblur/preview:
    post:
      tags:
      - Problems
      summary: Read a problem without solving it
      description: Describes and draws the image as it is read.
      operationId: inspectDeblurPreview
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
          description: What was read.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ImagePreview"
        "400":
          $ref: "#/components/responses/Invalid"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnknownType"
        default:
          $ref: "#/components/responses/Refused"
  /v1/deblur/kernel:
    post:
      tags:
      - Problems
      summary: Read a problem without solving it
      description: Draws the blur that is given.
      operationId: inspectDeblurKernel
      parameters:
      - name: depth
        in: query
        description: "The image's, if it is not sent."
        required: false
        schema:
          type: integer
          format: int64
      - name: rows
        in: query
        description: "The image's, if it is not sent."
        required: false
        schema:
          type: integer
          format: int64
      - name: cols
        in: query
        description: "The image's, if it is not sent."
        required: false
        schema:
          type: integer
          format: int64
      - name: channels
        in: query
        description: "The image's, if it is not sent."
        required: false
        schema:
          type: integer
          format: int64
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
          description: What was read.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/KernelPreview"
        "400":
          $ref: "#/components/responses/Invalid"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnknownType"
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
      - $ref: "#/components/parameters/key"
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
              next-depots:
                value:
                  metric: great-circle
                  facilities: 4
                  capacity: 900
                  curve: true
                  existing:
                  - - -3.75
                    - 40.3
                  - - 8.57
                    - 50.05
                  candidates:
                  - - -0.89
                    - 41.65
                  - - 1.9
                    - 47.9
                  - - 3.06
                    - 50.63
                  - - 9.73
                    - 52.37
                  - - 16.93
                    - 52.41
                  - - 16.61
                    - 49.2
                  - - 11.34
                    - 44.49
                  - - 6.14
                    - 46.2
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
              description: "The points as a table, a workbook, a map's layer, JSON\
                \ records, NPY or TSPLIB."
              format: binary
          text/tab-separated-values:
            schema:
              type: string
              description: "The points as a table, a workbook, a map's layer, JSON\
                \ records, NPY or TSPLIB."
              format: binary
          application/geo+json:
            schema:
              type: string
              description: "The points as a table, a workbook, a map's layer, JSON\
                \ records, NPY or TSPLIB."
              format: binary
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema:
              type: string
              description: "The points as a table, a workbook, a map's layer, JSON\
                \ records, NPY or TSPLIB."
              format: binary
          application/geo+json-seq:
            schema:
              type: string
              description: "The points as a table, a workbook, a map's layer, JSON\
                \ records, NPY or TSPLIB."
              format: binary
          application/vnd.ms-excel:
            schema:
              type: string
              description: "The points as a table, a workbook, a map's layer, JSON\
                \ records, NPY or TSPLIB."
              format: binary
          application/vnd.oasis.opendocument.spreadsheet:
            schema:
              type: string
              description: "The points as a table, a workbook, a map's layer, JSON\
                \ records, NPY or TSPLIB."
              format: binary
          application/vnd.google-earth.kml+xml:
            schema:
              type: string
              description: "The points as a table, a workbook, a map's layer, JSON\
                \ records, NPY or TSPLIB."
              format: binary
          application/vnd.google-earth.kmz:
            schema:
              type: string
              description: "The points as a table, a workbook, a map's layer, JSON\
                \ records, NPY or TSPLIB."
              format: binary
          application/geopackage+sqlite3:
            schema:
              type: string
              description: "The points as a table, a workbook, a map's layer, JSON\
                \ records, NPY or TSPLIB."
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
  /v1/fermat-weber/read:
    post:
      tags:
      - Problems
      summary: Read a problem without solving it
      description: "Shows how the points and sites of a request are read, and solves\
        \ nothing."
      operationId: inspectFermatWeberRead
      parameters:
      - name: limit
        in: query
        description: The most positions of each file; 1000 if left out.
        required: false
        schema:
          type: integer
          format: int64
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
              next-depots:
                value:
                  metric: great-circle
                  facilities: 4
                  capacity: 900
                  curve: true
                  existing:
                  - - -3.75
                    - 40.3
                  - - 8.57
                    - 50.05
                  candidates:
                  - - -0.89
                    - 41.65
                  - - 1.9
                    - 47.9
                  - - 3.06
                    - 50.63
                  - - 9.73
                    - 52.37
                  - - 16.93
                    - 52.41
                  - - 16.61
                    - 49.2
                  - - 11.34
                    - 44.49
                  - - 6.14
                    - 46.2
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
              description: "The points as a table, a workbook, a map's layer, JSON\
                \ records, NPY or TSPLIB."
              format: binary
          text/tab-separated-values:
            schema:
              type: string
              description: "The points as a table, a workbook, a map's layer, JSON\
                \ records, NPY or TSPLIB."
              format: binary
          application/geo+json:
            schema:
              type: string
              description: "The points as a table, a workbook, a map's layer, JSON\
                \ records, NPY or TSPLIB."
              format: binary
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema:
              type: string
              description: "The points as a table, a workbook, a map's layer, JSON\
                \ records, NPY or TSPLIB."
              format: binary
          application/geo+json-seq:
            schema:
              type: string
              description: "The points as a table, a workbook, a map's layer, JSON\
                \ records, NPY or TSPLIB."
              format: binary
          application/vnd.ms-excel:
            schema:
              type: string
              description: "The points as a table, a workbook, a map's layer, JSON\
                \ records, NPY or TSPLIB."
              format: binary
          application/vnd.oasis.opendocument.spreadsheet:
            schema:
              type: string
              description: "The points as a table, a workbook, a map's layer, JSON\
                \ records, NPY or TSPLIB."
              format: binary
          application/vnd.google-earth.kml+xml:
            schema:
              type: string
              description: "The points as a table, a workbook, a map's layer, JSON\
                \ records, NPY or TSPLIB."
              format: binary
          application/vnd.google-earth.kmz:
            schema:
              type: string
              description: "The points as a table, a workbook, a map's layer, JSON\
                \ records, NPY or TSPLIB."
              format: binary
          application/geopackage+sqlite3:
            schema:
              type: string
              description: "The points as a table, a workbook, a map's layer, JSON\
                \ records, NPY or TSPLIB."
              format: binary
        required: true
      responses:
        "200":
          description: What was read.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FermatWeberReading"
        "400":
          $ref: "#/components/responses/Invalid"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnknownType"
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
      - $ref: "#/components/parameters/key"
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
                  variables:
                  - name: p
                    shape:
                    - 2
                  - name: q
                    shape:
                    - 3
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
                  - of: p
                    monotone:
                      type: subdifferential
                      function:
                        type: simplex
                  - of: q
                    monotone:
                      type: subdifferential
                      function:
                        type: simplex
          multipart/form-data:
            schema:
              $ref: "#/components/schemas/InclusionUpload"
          multipart/mixed:
            schema:
              $ref: "#/components/schemas/InclusionUpload"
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
  /v1/jobs/{id}/kernel:
    get:
      tags:
      - Jobs
      summary: Download a job's kernel
      description: "While the job runs, this shows its current state. Here the id\
        \ latest means your newest job that has this file."
      operationId: getKernel
      parameters:
      - name: format
        in: query
        description: The first is the default.
        schema:
          type: string
          enum:
          - png
          - npy
      responses:
        "200":
          description: The file.
          content:
            image/png:
              schema:
                type: string
                description: "With format=png, for deblur jobs."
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
  /v1/jobs/{id}/facilities:
    get:
      tags:
      - Jobs
      summary: Download a job's facilities
      description: "While the job runs, this shows its current state. Here the id\
        \ latest means your newest job that has this file."
      operationId: getFacilities
      parameters:
      - name: format
        in: query
        description: The first is the default.
        schema:
          type: string
          enum:
          - csv
      responses:
        "200":
          description: The file.
          content:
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
  /v1/jobs/{id}/lines:
    get:
      tags:
      - Jobs
      summary: Download a job's lines
      description: "While the job runs, this shows its current state. Here the id\
        \ latest means your newest job that has this file."
      operationId: getLines
      parameters:
      - name: format
        in: query
        description: The first is the default.
        schema:
          type: string
          enum:
          - geojson
      responses:
        "200":
          description: The file.
          content:
            application/geo+json:
              schema:
                type: string
                description: "With format=geojson, for fermat-weber jobs."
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
    AlongOperator:
      required:
      - operator
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - along
        operator:
          description: "Takes one line. Its output, flat, takes the line's place."
          allOf:
          - $ref: "#/components/schemas/AnyOperator"
        axis:
          type: integer
          description: "From 0, the default; or from -1 for the last."
          format: int64
        of:
          type: string
          description: "The variable that it acts on. By default, all of x."
      additionalProperties: false
      description: "An operator applied to each line along one axis. On axis 0 of\
        \ W, a matrix X gives X W."
    AnyBlur:
      discriminator:
        propertyName: type
        mapping:
          gaussian: "#/components/schemas/GaussianBlur"
          motion: "#/components/schemas/MotionBlur"
          disk: "#/components/schemas/DiskBlur"
          kernel: "#/components/schemas/KernelBlur"
          none: "#/components/schemas/NoneBlur"
          unknown: "#/components/schemas/UnknownBlur"
          widefield: "#/components/schemas/WidefieldBlur"
          confocal: "#/components/schemas/ConfocalBlur"
      oneOf:
      - $ref: "#/components/schemas/GaussianBlur"
      - $ref: "#/components/schemas/MotionBlur"
      - $ref: "#/components/schemas/DiskBlur"
      - $ref: "#/components/schemas/KernelBlur"
      - $ref: "#/components/schemas/NoneBlur"
      - $ref: "#/components/schemas/UnknownBlur"
      - $ref: "#/components/schemas/WidefieldBlur"
      - $ref: "#/components/schemas/ConfocalBlur"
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
          squared-hinge: "#/components/schemas/SquaredHingeFunction"
          logistic: "#/components/schemas/LogisticFunction"
          multinomial: "#/components/schemas/MultinomialFunction"
          quantile: "#/components/schemas/QuantileFunction"
          epsilon-insensitive: "#/components/schemas/EpsilonInsensitiveFunction"
          poisson: "#/components/schemas/PoissonFunction"
          entropy: "#/components/schemas/EntropyFunction"
          exp: "#/components/schemas/ExpFunction"
          power: "#/components/schemas/PowerFunction"
          log-barrier: "#/components/schemas/LogBarrierFunction"
          log-sum-exp: "#/components/schemas/LogSumExpFunction"
          linear: "#/components/schemas/LinearFunction"
          quadratic: "#/components/schemas/QuadraticFunction"
          max: "#/components/schemas/MaxFunction"
          sum-largest: "#/components/schemas/SumLargestFunction"
          nuclear: "#/components/schemas/NuclearFunction"
          spectral-norm: "#/components/schemas/SpectralNormFunction"
          max-eigenvalue: "#/components/schemas/MaxEigenvalueFunction"
          log-det: "#/components/schemas/LogDetFunction"
          each-row: "#/components/schemas/EachRowFunction"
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
          exponential-cone: "#/components/schemas/ExponentialConeFunction"
          power-cone: "#/components/schemas/PowerConeFunction"
      oneOf:
      - $ref: "#/components/schemas/L1Function"
      - $ref: "#/components/schemas/L2Function"
      - $ref: "#/components/schemas/LinfFunction"
      - $ref: "#/components/schemas/SquaredL2Function"
      - $ref: "#/components/schemas/GroupL2Function"
      - $ref: "#/components/schemas/HuberFunction"
      - $ref: "#/components/schemas/HingeFunction"
      - $ref: "#/components/schemas/SquaredHingeFunction"
      - $ref: "#/components/schemas/LogisticFunction"
      - $ref: "#/components/schemas/MultinomialFunction"
      - $ref: "#/components/schemas/QuantileFunction"
      - $ref: "#/components/schemas/EpsilonInsensitiveFunction"
      - $ref: "#/components/schemas/PoissonFunction"
      - $ref: "#/components/schemas/EntropyFunction"
      - $ref: "#/components/schemas/ExpFunction"
      - $ref: "#/components/schemas/PowerFunction"
      - $ref: "#/components/schemas/LogBarrierFunction"
      - $ref: "#/components/schemas/LogSumExpFunction"
      - $ref: "#/components/schemas/LinearFunction"
      - $ref: "#/components/schemas/QuadraticFunction"
      - $ref: "#/components/schemas/MaxFunction"
      - $ref: "#/components/schemas/SumLargestFunction"
      - $ref: "#/components/schemas/NuclearFunction"
      - $ref: "#/components/schemas/SpectralNormFunction"
      - $ref: "#/components/schemas/MaxEigenvalueFunction"
      - $ref: "#/components/schemas/LogDetFunction"
      - $ref: "#/components/schemas/EachRowFunction"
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
      - $ref: "#/components/schemas/ExponentialConeFunction"
      - $ref: "#/components/schemas/PowerConeFunction"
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
          difference: "#/components/schemas/DifferenceOperator"
          convolution: "#/components/schemas/ConvolutionOperator"
          haar: "#/components/schemas/HaarOperator"
          daubechies: "#/components/schemas/DaubechiesOperator"
          dct: "#/components/schemas/DctOperator"
          fourier: "#/components/schemas/FourierOperator"
          radon: "#/components/schemas/RadonOperator"
          along: "#/components/schemas/AlongOperator"
          axis-sum: "#/components/schemas/AxisSumOperator"
          broadcast: "#/components/schemas/BroadcastOperator"
          transpose: "#/components/schemas/TransposeOperator"
          reshape: "#/components/schemas/ReshapeOperator"
          chain: "#/components/schemas/ChainOperator"
          stack: "#/components/schemas/StackOperator"
          sum: "#/components/schemas/SumOperator"
      oneOf:
      - $ref: "#/components/schemas/IdentityOperator"
      - $ref: "#/components/schemas/DiagonalOperator"
      - $ref: "#/components/schemas/SelectOperator"
      - $ref: "#/components/schemas/DenseOperator"
      - $ref: "#/components/schemas/SparseOperator"
      - $ref: "#/components/schemas/GradientOperator"
      - $ref: "#/components/schemas/DifferenceOperator"
      - $ref: "#/components/schemas/ConvolutionOperator"
      - $ref: "#/components/schemas/HaarOperator"
      - $ref: "#/components/schemas/DaubechiesOperator"
      - $ref: "#/components/schemas/DctOperator"
      - $ref: "#/components/schemas/FourierOperator"
      - $ref: "#/components/schemas/RadonOperator"
      - $ref: "#/components/schemas/AlongOperator"
      - $ref: "#/components/schemas/AxisSumOperator"
      - $ref: "#/components/schemas/BroadcastOperator"
      - $ref: "#/components/schemas/TransposeOperator"
      - $ref: "#/components/schemas/ReshapeOperator"
      - $ref: "#/components/schemas/ChainOperator"
      - $ref: "#/components/schemas/StackOperator"
      - $ref: "#/components/schemas/SumOperator"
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
          exponential-cone: "#/components/schemas/ExponentialConeSet"
          power-cone: "#/components/schemas/PowerConeSet"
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
      - $ref: "#/components/schemas/ExponentialConeSet"
      - $ref: "#/components/schemas/PowerConeSet"
    AxisSumOperator:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - axis-sum
        axis:
          type: integer
          description: "From 0, the default; or from -1 for the last."
          format: int64
        of:
          type: string
          description: "The variable that it acts on. By default, all of x."
      additionalProperties: false
      description: "The sums along one axis, which leaves the shape. Axis 0 of a matrix\
        \ gives column sums."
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
    BroadcastOperator:
      required:
      - size
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - broadcast
        size:
          type: integer
          description: The length of the new axis.
          format: int64
        axis:
          type: integer
          description: "From 0, the default; or from -1 for the last."
          format: int64
        of:
          type: string
          description: "The variable that it acts on. By default, all of x."
      additionalProperties: false
      description: "The input repeated along a new axis. On axis 0, a vector becomes\
        \ each row of a matrix."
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
        of:
          type: string
          description: "The variable that it acts on. By default, all of x."
      additionalProperties: false
      description: "The operators applied first to last: each takes the shape that\
        \ the one before gives."
    ChannelModel:
      type: object
      properties:
        tvWeight:
          type: number
          description: "Larger is smoother. Left out, so is every field below: all\
            \ are chosen."
          format: double
        hessianWeight:
          type: number
          description: "The weight of second differences, which keep slopes smooth."
          format: double
        l1Weight:
          type: number
          description: Pulls samples towards black. It is never chosen; the default
            is 0.
          format: double
        tv:
          type: string
          description: "The kind of total variation; under isotropic, the default,\
            \ channels share a norm."
          enum:
          - isotropic
          - anisotropic
        boundary:
          type: string
          description: "What lies past the frame: a mirror image, the opposite edge,\
            \ or more of the scene."
          enum:
          - symmetric
          - periodic
          - unknown
        noise:
          type: string
          description: "gaussian, or poisson if it grows with the signal."
          enum:
          - gaussian
          - poisson
        offset:
          type: number
          description: "Black: the level at which Poisson noise and the l1 norm are\
            \ zero."
          format: double
        light:
          type: string
          description: "Whether the blur acted on the stored values, or on the light\
            \ that they encode as sRGB."
          enum:
          - stored
          - linear
        range:
          type: array
          description: The least and the greatest value that the restored scene may
            have.
          nullable: true
          items:
            type: number
            format: double
        clipLevel:
          type: number
          description: "Samples at or above it are clipped, and so unknown; 0 for\
            \ none."
          format: double
        hotThreshold:
          type: number
          description: A pixel that stands out by more is unknown; 0 for none.
          format: double
        psfBackground:
          type: number
          description: The level that is taken off every entry of the kernel.
          format: double
        psfOrigin:
          type: string
          description: Where the kernel's array has its middle.
          enum:
          - centre
          - corner
        psfChannels:
          type: string
          description: "Whether a psf with channels is averaged, or gives each channel\
            \ its own kernel."
          enum:
          - mean
          - each
      additionalProperties: false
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
        demand:
          type: string
          description: The column that counts against a capacity.
        name:
          type: string
          description: The column that names the rows in downloads.
        sheet:
          type: string
          description: "The sheet of a workbook, or the layer of a map."
        decimal:
          type: string
          description: The decimal mark.
          enum:
          - "."
          - ","
        encoding:
          type: string
          description: "The code page of a text file, such as windows-1251."
        missing:
          type: string
          description: What to do with a row that has no position.
          enum:
          - refuse
          - skip
        keep:
          type: array
          description: "Rows to keep that are otherwise left out: hidden, at 0,0,\
            \ or averages."
          nullable: true
          items:
            type: string
            enum:
            - hidden
            - zeros
            - summaries
      additionalProperties: false
    CompositeRequest:
      type: object
      properties:
        shape:
          type: array
          description: One to three sizes; x is flat and row-major.
          nullable: true
          items:
            type: integer
            format: int64
        variables:
          type: array
          description: "In place of shape: x is all of them, joined in order."
          nullable: true
          items:
            $ref: "#/components/schemas/Variable"
        terms:
          type: array
          description: The terms of the sum; at least one.
          nullable: true
          items:
            $ref: "#/components/schemas/CompositeTerm"
        solver:
          description: How to solve. Nothing is needed.
          allOf:
          - $ref: "#/components/schemas/SolverOptions"
        relaxIntegers:
          type: boolean
          description: Lets a model's integer columns take any value.
        name:
          type: string
          description: "A label for the job, shown in lists."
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
        of:
          type: string
          description: "The variable that it acts on. By default, all of x."
      additionalProperties: false
    CompositeUpload:
      type: object
      properties:
        model:
          type: string
          description: "An MPS or QPS file, fixed or free, plain or gzipped, in place\
            \ of shape and terms."
          format: binary
        spec:
          type: string
          description: "The other fields of CompositeRequest, as JSON."
          example: "{}"
      description: A part that is named by the path of an array field fills it from
        a file.
    ConfocalBlur:
      required:
      - excitation
      - immersionIndex
      - numericalAperture
      - type
      - wavelength
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - confocal
        numericalAperture:
          type: number
          description: "The objective's, such as 1.4."
          format: double
        wavelength:
          description: "Of the emitted light, in nanometres; or one for each channel."
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
        immersionIndex:
          type: number
          description: "The refractive index: 1 for air, 1.33 for water, 1.515 for\
            \ oil."
          format: double
        sampleIndex:
          type: number
          description: The sample's refractive index; by default the immersion's.
          format: double
        sampleDepth:
          type: number
          description: "How far the object lies beyond the cover glass, in micrometres.\
            \ The default is 0."
          format: double
        shape:
          type: array
          description: "The kernel's [slices, rows, columns]; by default it is chosen."
          nullable: true
          items:
            type: integer
            format: int64
        excitation:
          description: "The laser's wavelength, in nanometres; or one for each channel."
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
        pinhole:
          type: number
          description: "Its diameter, in Airy units. The default is 1."
          format: double
      additionalProperties: false
      description: "A confocal microscope, from its optics and the image's voxel size."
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
          nullable: true
          items:
            $ref: "#/components/schemas/NumberOrNumberArray"
        slices:
          type: array
          description: "In place of kernel, one of three axes, for the input's last\
            \ three."
          nullable: true
          items:
            type: array
            items:
              type: array
              items:
                type: number
                format: double
        boundary:
          type: string
          description: symmetric (the default; the edge sample repeats) or periodic.
          enum:
          - symmetric
          - periodic
        of:
          type: string
          description: "The variable that it acts on. By default, all of x."
      additionalProperties: false
      description: "(K x)[i, j] = sum of kernel[a, b] * x[i - a + rows/2, j - b +\
        \ cols/2], with integer division, over the last two axes. The kernel is not\
        \ rescaled."
    CostOfCount:
      required:
      - facilities
      - lowerBound
      - objective
      - status
      type: object
      properties:
        facilities:
          type: integer
          description: The number of new facilities.
          format: int64
        status:
          type: string
          description: As a job for that number alone would have it.
        objective:
          type: number
          description: "The cost, or null if there is no plan."
          format: double
          nullable: true
        lowerBound:
          type: number
          description: "A proven bound on it, or null."
          format: double
          nullable: true
      additionalProperties: false
    DaubechiesOperator:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - daubechies
        order:
          type: integer
          description: "Vanishing moments: 1 (Haar) to 10. Default 4."
          format: int64
        levels:
          type: integer
          description: "How often to halve. By default, down to one."
          format: int64
        of:
          type: string
          description: "The variable that it acts on. By default, all of x."
      additionalProperties: false
      description: "The orthonormal Daubechies wavelet transform along every axis,\
        \ which wraps round; coarsest coefficients first."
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
        of:
          type: string
          description: "The variable that it acts on. By default, all of x."
      additionalProperties: false
      description: The orthonormal discrete cosine transform (type II) along every
        axis.
    DeblurModel:
      type: object
      properties:
        blur:
          description: If it was estimated.
          allOf:
          - $ref: "#/components/schemas/AnyBlur"
        tvWeight:
          type: number
          description: "Larger is smoother. Left out, so is every field below: all\
            \ are chosen."
          format: double
        hessianWeight:
          type: number
          description: "The weight of second differences, which keep slopes smooth."
          format: double
        l1Weight:
          type: number
          description: Pulls samples towards black. It is never chosen; the default
            is 0.
          format: double
        tv:
          type: string
          description: "The kind of total variation; under isotropic, the default,\
            \ channels share a norm."
          enum:
          - isotropic
          - anisotropic
        boundary:
          type: string
          description: "What lies past the frame: a mirror image, the opposite edge,\
            \ or more of the scene."
          enum:
          - symmetric
          - periodic
          - unknown
        noise:
          type: string
          description: "gaussian, or poisson if it grows with the signal."
          enum:
          - gaussian
          - poisson
        offset:
          type: number
          description: "Black: the level at which Poisson noise and the l1 norm are\
            \ zero."
          format: double
        light:
          type: string
          description: "Whether the blur acted on the stored values, or on the light\
            \ that they encode as sRGB."
          enum:
          - stored
          - linear
        range:
          type: array
          description: The least and the greatest value that the restored scene may
            have.
          nullable: true
          items:
            type: number
            format: double
        clipLevel:
          type: number
          description: "Samples at or above it are clipped, and so unknown; 0 for\
            \ none."
          format: double
        hotThreshold:
          type: number
          description: A pixel that stands out by more is unknown; 0 for none.
          format: double
        psfBackground:
          type: number
          description: The level that is taken off every entry of the kernel.
          format: double
        psfOrigin:
          type: string
          description: Where the kernel's array has its middle.
          enum:
          - centre
          - corner
        psfChannels:
          type: string
          description: "Whether a psf with channels is averaged, or gives each channel\
            \ its own kernel."
          enum:
          - mean
          - each
        perChannel:
          type: array
          description: "Restores the channels one by one, each with these fields of\
            \ its own."
          nullable: true
          items:
            $ref: "#/components/schemas/ChannelModel"
      additionalProperties: false
    DeblurRequest:
      type: object
      properties:
        image:
          description: "The blurred image, unless it is uploaded."
          allOf:
          - $ref: "#/components/schemas/Image"
        blur:
          description: "What blurred it. With no blur and no psf, it is estimated."
          allOf:
          - $ref: "#/components/schemas/AnyBlur"
        refineBlur:
          type: boolean
          description: "Take the given blur or psf as rough, and improve it first."
        strength:
          type: number
          description: "Multiplies the chosen weights: 0.5 is sharper, and 2 smoother."
          format: double
        tvWeight:
          type: number
          description: "Larger is smoother. Left out, so is every field below: all\
            \ are chosen."
          format: double
        hessianWeight:
          type: number
          description: "The weight of second differences, which keep slopes smooth."
          format: double
        l1Weight:
          type: number
          description: Pulls samples towards black. It is never chosen; the default
            is 0.
          format: double
        tv:
          type: string
          description: "The kind of total variation; under isotropic, the default,\
            \ channels share a norm."
          enum:
          - isotropic
          - anisotropic
        boundary:
          type: string
          description: "What lies past the frame: a mirror image, the opposite edge,\
            \ or more of the scene."
          enum:
          - symmetric
          - periodic
          - unknown
        noise:
          type: string
          description: "gaussian, or poisson if it grows with the signal."
          enum:
          - gaussian
          - poisson
        offset:
          type: number
          description: "Black: the level at which Poisson noise and the l1 norm are\
            \ zero."
          format: double
        light:
          type: string
          description: "Whether the blur acted on the stored values, or on the light\
            \ that they encode as sRGB."
          enum:
          - stored
          - linear
        range:
          type: array
          description: The least and the greatest value that the restored scene may
            have.
          nullable: true
          items:
            type: number
            format: double
        clipLevel:
          type: number
          description: "Samples at or above it are clipped, and so unknown; 0 for\
            \ none."
          format: double
        hotThreshold:
          type: number
          description: A pixel that stands out by more is unknown; 0 for none.
          format: double
        psfBackground:
          type: number
          description: The level that is taken off every entry of the kernel.
          format: double
        psfOrigin:
          type: string
          description: Where the kernel's array has its middle.
          enum:
          - centre
          - corner
        psfChannels:
          type: string
          description: "Whether a psf with channels is averaged, or gives each channel\
            \ its own kernel."
          enum:
          - mean
          - each
        perChannel:
          type: array
          description: "Restores the channels one by one, each with these fields of\
            \ its own."
          nullable: true
          items:
            $ref: "#/components/schemas/ChannelModel"
        axes:
          type: string
          description: "The image's axes in the file's order, such as ZYX or TCZYX:\
            \ T is time, C channels, Z depth and S the colours of a pixel. An NPY\
            \ stack needs it; it overrides what a TIFF or FITS file says."
        voxelSize:
          type: array
          description: "The steps between slices, rows and columns, [z, y, x], or\
            \ [y, x], in micrometres. By default, the file's."
          nullable: true
          items:
            type: number
            format: double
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
        name:
          type: string
          description: "A label for the job, shown in lists."
      additionalProperties: false
    DeblurUpload:
      type: object
      properties:
        image:
          type: string
          description: "The blurred image: PNG, JPEG, TIFF, FITS, BMP, WebP or NPY."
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
      description: A part that is named by the path of an array field fills it from
        a file.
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
        of:
          type: string
          description: "The variable that it acts on. By default, all of x."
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
        of:
          type: string
          description: "The variable that it acts on. By default, all of x."
      additionalProperties: false
      description: "(K x)[i] = values[i] * x[i]. The shape stays."
    DifferenceOperator:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - difference
        order:
          type: integer
          description: Default 1.
          format: int64
        axis:
          type: integer
          description: "From 0, the default; or from -1 for the last."
          format: int64
        of:
          type: string
          description: "The variable that it acts on. By default, all of x."
      additionalProperties: false
      description: "x[i + 1] - x[i] along one axis, taken order times. The axis gets\
        \ that much shorter."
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
    EachRowFunction:
      required:
      - function
      - type
      - width
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - each-row
        width:
          type: integer
          description: The entries in a row.
          format: int64
        function:
          description: Acts on one row.
          allOf:
          - $ref: "#/components/schemas/AnyFunction"
        weight:
          type: number
          description: "A factor, at least 0. Default 1."
          format: double
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: "the sum of a function over the rows of v; for a set, every row\
        \ is in it"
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
    ExpFunction:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - exp
        weight:
          description: "A factor, or one for each entry, at least 0. Default 1."
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: sum of exp(v)
    ExponentialConeFunction:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - exponential-cone
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: "v[1] * exp(v[0] / v[1]) <= v[2] and v[1] > 0, with the limits\
        \ of such points"
    ExponentialConeSet:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - exponential-cone
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: "v[1] * exp(v[0] / v[1]) <= v[2] and v[1] > 0, with the limits\
        \ of such points"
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
    FermatWeberReading:
      required:
      - points
      - warnings
      type: object
      properties:
        points:
          description: The points.
          allOf:
          - $ref: "#/components/schemas/PointsAsRead"
        existing:
          description: "The existing sites, once the points can be read."
          allOf:
          - $ref: "#/components/schemas/PointsAsRead"
        candidates:
          description: "The candidates, once the points can be read."
          allOf:
          - $ref: "#/components/schemas/PointsAsRead"
        metric:
          type: string
          description: How distance would be measured.
          enum:
          - euclidean
          - manhattan
          - great-circle
        crs:
          type: string
          description: "The points' coordinate system, if it is known."
        unit:
          type: string
          description: "Of a distance, if it is known."
        warnings:
          type: array
          description: What a job would say of the files.
          items:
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
        crs:
          type: string
          description: "The coordinate system of the points, such as EPSG:25832."
        unit:
          type: string
          description: What to call the unit of flat coordinates or distances.
        region:
          description: A set that every new facility must lie in.
          allOf:
          - $ref: "#/components/schemas/AnySet"
        facilities:
          type: integer
          description: "How many to add. If left out, 1; or with maxDistance, the\
            \ fewest that do."
          format: int64
        existing:
          description: "Sites that stay open; or upload a file. With distances, their\
            \ number will do."
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArrayArray"
        candidates:
          type: array
          description: The only sites for new facilities; or a file.
          nullable: true
          items:
            type: array
            items:
              type: number
              format: double
        distances:
          type: array
          description: "In place of the metric: a row for each point, a column for\
            \ each site, existing first."
          nullable: true
          items:
            type: array
            items:
              type: number
              format: double
        capacity:
          description: "The most demand that a facility serves; or one for each site,\
            \ existing first."
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
        demands:
          type: array
          description: What counts against a capacity; else the weights.
          nullable: true
          items:
            type: number
            format: double
        maxDistance:
          type: number
          description: No point is farther from its facility.
          format: double
        curve:
          type: boolean
          description: Also gives the cost of each smaller number of facilities.
        bound:
          type: boolean
          description: Asks for a lower bound where no other field does.
        seed:
          type: integer
          description: Of the search for several facilities; 0 if left out.
          format: int64
        columns:
          description: Settles what an uploaded file leaves open.
          allOf:
          - $ref: "#/components/schemas/Columns"
        existingColumns:
          description: "The same, for the file existing."
          allOf:
          - $ref: "#/components/schemas/SiteColumns"
        candidateColumns:
          description: "The same, for the file candidates."
          allOf:
          - $ref: "#/components/schemas/SiteColumns"
        solver:
          description: How to solve. Nothing is needed.
          allOf:
          - $ref: "#/components/schemas/SolverOptions"
        name:
          type: string
          description: "A label for the job, shown in lists."
      additionalProperties: false
    FermatWeberUpload:
      type: object
      properties:
        points:
          type: string
          description: "The points as a table, a workbook, a map's layer, JSON records,\
            \ NPY or TSPLIB."
          format: binary
        existing:
          type: string
          description: "The existing sites, in a format of the points."
          format: binary
        candidates:
          type: string
          description: "The candidates, in a format of the points."
          format: binary
        distances:
          type: string
          description: "The distances, as NPY or a table of text."
          format: binary
        spec:
          type: string
          description: "The other fields of FermatWeberRequest, as JSON."
          example: "{}"
      description: A part that is named by the path of an array field fills it from
        a file.
    FourierOperator:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - fourier
        complex:
          type: boolean
          description: "Whether the input's first axis, of length 2, is its real and\
            \ imaginary planes."
        of:
          type: string
          description: "The variable that it acts on. By default, all of x."
      additionalProperties: false
      description: "The unitary Fourier transform along every axis, frequency 0 first:\
        \ a plane of real parts, then one of imaginary parts."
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
        sigmaZ:
          type: number
          description: "For a stack: the same in depth, in slices."
          format: double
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
        of:
          type: string
          description: "The variable that it acts on. By default, all of x."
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
        of:
          type: string
          description: "The variable that it acts on. By default, all of x."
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
        of:
          type: string
          description: "The variable that it acts on. By default, all of x."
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
          description: "A PNG, JPEG, TIFF, FITS, BMP, WebP or NPY file."
      additionalProperties: false
    ImagePreview:
      required:
      - across
      - axes
      - channels
      - cols
      - depth
      - depthInPixels
      - format
      - picture
      - rows
      - separateChannels
      - stretched
      - times
      - type
      - warnings
      type: object
      properties:
        axes:
          type: string
          description: "The file's axes, slowest first."
        rows:
          type: integer
          description: Of one slice.
          format: int64
        cols:
          type: integer
          description: Of one slice.
          format: int64
        depth:
          type: integer
          description: The number of slices.
          format: int64
        channels:
          type: integer
          description: "Colours or separate channels, without alpha."
          format: int64
        separateChannels:
          type: boolean
          description: Whether each channel is a picture of its own.
        times:
          type: integer
          description: The number of time points.
          format: int64
        type:
          type: string
          description: "Of the stored samples, such as uint16."
        voxelSize:
          type: array
          description: "[z, y, x] or [y, x] in micrometres, if known."
          items:
            type: number
            format: double
        depthInPixels:
          type: number
          description: The step between slices; 1 if it is unknown.
          format: double
        across:
          type: integer
          description: "The slices in a row of the picture. They go by time, channel,\
            \ then depth."
          format: int64
        stretched:
          type: boolean
          description: Whether the picture is drawn as with stretch=true.
        format:
          type: string
          description: The picture's.
          enum:
          - png
          - jpeg
        picture:
          type: string
          description: In base64.
        warnings:
          type: array
          description: From reading the file.
          items:
            type: string
    InclusionRequest:
      type: object
      properties:
        shape:
          type: array
          description: One to three sizes; x is flat and row-major.
          nullable: true
          items:
            type: integer
            format: int64
        variables:
          type: array
          description: "In place of shape: x is all of them, joined in order."
          nullable: true
          items:
            $ref: "#/components/schemas/Variable"
        terms:
          type: array
          description: The terms of the sum; at least one.
          nullable: true
          items:
            $ref: "#/components/schemas/InclusionTerm"
        solver:
          description: How to solve. Nothing is needed.
          allOf:
          - $ref: "#/components/schemas/SolverOptions"
        name:
          type: string
          description: "A label for the job, shown in lists."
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
        of:
          type: string
          description: "The variable that it acts on. By default, all of x."
      additionalProperties: false
    InclusionUpload:
      type: object
      properties:
        spec:
          type: string
          description: "The other fields of InclusionRequest, as JSON."
          example: "{}"
      description: A part that is named by the path of an array field fills it from
        a file.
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
        name:
          type: string
          description: The label that its request gave it.
          nullable: true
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
        waiting:
          type: string
          description: "Why a queued job cannot start, if no instance can take it."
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
        request:
          type: string
        rerun:
          type: string
        image:
          type: string
          description: Only for jobs that have one.
        kernel:
          type: string
        facilities:
          type: string
        lines:
          type: string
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
    KernelPreview:
      required:
      - picture
      - shape
      - warnings
      type: object
      properties:
        shape:
          type: array
          description: "Slices, rows and columns."
          items:
            type: integer
            format: int64
        picture:
          type: string
          description: "A PNG in base64: the first channel's kernel from above and,\
            \ if it has depth, from the side."
        warnings:
          type: array
          description: What was done to the kernel.
          items:
            type: string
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
    LogDetFunction:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - log-det
        weight:
          type: number
          description: "A factor, at least 0. Default 1."
          format: double
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: "minus the log of the determinant of v, for a symmetric positive\
        \ definite matrix"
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
    MaxEigenvalueFunction:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - max-eigenvalue
        weight:
          type: number
          description: "A factor, at least 0. Default 1."
          format: double
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: "the largest eigenvalue of the symmetric part of v, a square matrix"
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
    MultinomialFunction:
      required:
      - labels
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - multinomial
        labels:
          type: array
          description: "Each row's class, from 0. A row has one score for each."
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
      description: "sum over the rows of v of log(sum(exp(row))) - row[label]"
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
    NumberOrNumberArrayArray:
      description: "An array, or one number that stands for all of its entries."
      oneOf:
      - type: number
        format: double
      - type: array
        items:
          type: array
          items:
            type: number
            format: double
    Obstacle:
      required:
      - cause
      - points
      - shortfall
      type: object
      properties:
        cause:
          type: string
          description: What stands in the way. The first warning says it in words.
          enum:
          - out-of-reach
          - oversized
          - capacity
          - spread
          - combined
        points:
          type: array
          description: The points that it concerns.
          items:
            type: integer
            format: int64
        shortfall:
          type: number
          description: The demand that there is no capacity for.
          format: double
      additionalProperties: false
    PointsAsRead:
      required:
      - format
      - header
      - rows
      - sheets
      type: object
      properties:
        format:
          type: string
          description: What the file is; empty for JSON in the request.
        sheets:
          type: array
          description: "A workbook's sheets, or a map's layers."
          items:
            type: string
        header:
          type: array
          description: "Every column, as the columns setting names it."
          items:
            type: string
        rows:
          type: array
          description: The first rows below the header.
          items:
            type: array
            items:
              type: string
        refusal:
          type: string
          description: Why a job would refuse it. The fields below are then missing.
        count:
          type: integer
          description: The points or sites.
          format: int64
        coordinates:
          type: array
          description: The columns that give the positions.
          nullable: true
          items:
            type: string
        weight:
          type: string
          description: "The column of the weights, or \"none\"."
        demand:
          type: string
          description: The column of the points' demands.
        capacity:
          type: string
          description: The column of the sites' capacities.
        name:
          type: string
          description: The column of the names.
        sheet:
          type: string
          description: The sheet or layer that was read.
        positions:
          type: array
          description: "Of every stride-th row, up to three coordinates."
          nullable: true
          items:
            type: array
            items:
              type: number
              format: double
        stride:
          type: integer
          description: "1, unless there are more rows than the limit."
          format: int64
        weights:
          type: array
          description: Of the same points.
          nullable: true
          items:
            type: number
            format: double
        names:
          type: array
          description: "Of the same rows, if they have names."
          nullable: true
          items:
            type: string
      additionalProperties: false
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
    PowerConeFunction:
      required:
      - exponents
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - power-cone
        exponents:
          type: array
          description: "Above 0, with sum 1. Their entries are >= 0."
          items:
            type: number
            format: double
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: "the product of v[i] ^ exponents[i] is at least the Euclidean norm\
        \ of the other entries"
    PowerConeSet:
      required:
      - exponents
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - power-cone
        exponents:
          type: array
          description: "Above 0, with sum 1. Their entries are >= 0."
          items:
            type: number
            format: double
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: "the product of v[i] ^ exponents[i] is at least the Euclidean norm\
        \ of the other entries"
    PowerFunction:
      required:
      - exponent
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - power
        exponent:
          type: number
          description: From 1 to 100.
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
      description: sum of abs(v) to the power exponent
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
    Program:
      required:
      - columns
      - maximises
      - rows
      type: object
      properties:
        maximises:
          type: boolean
          description: Whether the file maximises.
        objective:
          type: number
          description: With the file's own sign.
          format: double
          nullable: true
        bound:
          type: number
          description: "Proven: no feasible point does better. Or null."
          format: double
          nullable: true
        columns:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/ProgramColumn"
          description: By name.
        rows:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/ProgramRow"
          description: By name.
      additionalProperties: false
    ProgramColumn:
      required:
      - reducedCost
      - value
      type: object
      properties:
        value:
          type: number
          description: At x.
          format: double
          nullable: true
        reducedCost:
          type: number
          description: How much the objective rises for each unit that the binding
            bound rises.
          format: double
          nullable: true
      additionalProperties: false
    ProgramRow:
      required:
      - shadowPrice
      - value
      type: object
      properties:
        value:
          type: number
          description: At x.
          format: double
          nullable: true
        shadowPrice:
          type: number
          description: How much the objective rises for each unit that the binding
            right-hand side rises.
          format: double
          nullable: true
      additionalProperties: false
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
          description: "From 0 to 1. With the observations as center it fits the quantile\
            \ 1 - level: give 0.1 for the 90th percentile."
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
    RadonOperator:
      required:
      - angles
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - radon
        angles:
          type: array
          description: "In degrees. At 0, the rays run down the columns."
          items:
            type: number
            format: double
        detectors:
          type: integer
          description: "How many, a pixel apart and centred. By default, they span\
            \ the diagonal."
          format: int64
        of:
          type: string
          description: "The variable that it acts on. By default, all of x."
      additionalProperties: false
      description: "Line integrals of a picture along parallel rays: a row for each\
        \ angle, and a column for each detector."
    Rerun:
      type: object
      properties:
        set:
          type: object
          additionalProperties: true
          description: "New values by path, such as terms[1].function.weight. Null\
            \ removes a field, an item or a file."
        warm:
          type: boolean
          description: False starts as a new submission would.
          default: true
      additionalProperties: false
    ReshapeOperator:
      required:
      - shape
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - reshape
        shape:
          type: array
          description: Sizes whose product is the input's size.
          items:
            type: integer
            format: int64
        of:
          type: string
          description: "The variable that it acts on. By default, all of x."
      additionalProperties: false
      description: "The same entries in another shape, for the next operator of a\
        \ chain."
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
        variables:
          type: object
          additionalProperties:
            type: array
            items:
              type: number
              format: double
          description: "Each variable's part of x, flat."
        program:
          description: "The answer to a model file, in that file's names and sense."
          allOf:
          - $ref: "#/components/schemas/Program"
        tvWeight:
          type: number
          description: The weight that was given or chosen.
          format: double
        model:
          description: "All that was given or chosen. Sent back as request fields,\
            \ it gives the same image."
          allOf:
          - $ref: "#/components/schemas/DeblurModel"
        blurKey:
          type: string
          description: "Jobs with the same key estimate the same blur, so a warm start\
            \ reuses it."
        noiseEstimate:
          type: number
          description: The noise's standard deviation; white is 1.
          format: double
        noiseGain:
          type: number
          description: "If the noise grows with the signal: variance over level."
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
        existingColumns:
          description: "The same, for the existing sites."
          allOf:
          - $ref: "#/components/schemas/SiteColumns"
        candidateColumns:
          description: "The same, for the candidates."
          allOf:
          - $ref: "#/components/schemas/SiteColumns"
        crs:
          type: string
          description: "The points' coordinate system, if it is known."
        unit:
          type: string
          description: "Of a distance, if it is known."
        meanDistance:
          type: number
          description: The objective divided by the total weight.
          format: double
          nullable: true
        locations:
          type: array
          description: "In place of x, for several facilities or a plan. Existing\
            \ sites come first."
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
        facilities:
          type: integer
          description: The number of a plan's new facilities.
          format: int64
        leastFacilities:
          type: integer
          description: "When the fewest are asked for: no plan has fewer."
          format: int64
        chosen:
          type: array
          description: Each new facility's index among the candidates.
          items:
            type: integer
            format: int64
        facilityNames:
          type: array
          description: From the files of sites.
          items:
            type: string
        demandsServed:
          type: array
          description: What counts against each facility's capacity.
          items:
            type: number
            format: double
        capacities:
          type: array
          description: "Each facility's, or null if it has none."
          items:
            type: number
            format: double
            nullable: true
        pointDistances:
          type: array
          description: "In a plan, from each point to its facility."
          items:
            type: number
            format: double
        longestDistance:
          type: number
          description: The largest of those.
          format: double
        curve:
          type: array
          description: The cost for each number of facilities.
          items:
            $ref: "#/components/schemas/CostOfCount"
        obstacle:
          description: Why there is no plan.
          allOf:
          - $ref: "#/components/schemas/Obstacle"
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
        of:
          type: string
          description: "The variable that it acts on. By default, all of x."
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
    SiteColumns:
      type: object
      properties:
        coordinates:
          type: array
          description: "Their names, or positions from \"1\". On the globe, longitude\
            \ comes first."
          nullable: true
          items:
            type: string
        capacity:
          type: string
          description: "Its name or position, or \"none\"."
        name:
          type: string
          description: The column that names the rows in downloads.
        sheet:
          type: string
          description: "The sheet of a workbook, or the layer of a map."
        decimal:
          type: string
          description: The decimal mark.
          enum:
          - "."
          - ","
        encoding:
          type: string
          description: "The code page of a text file, such as windows-1251."
        missing:
          type: string
          description: What to do with a row that has no position.
          enum:
          - refuse
          - skip
        keep:
          type: array
          description: "Rows to keep that are otherwise left out: hidden, at 0,0,\
            \ or averages."
          nullable: true
          items:
            type: string
            enum:
            - hidden
            - zeros
            - summaries
      additionalProperties: false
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
        columnCount:
          type: integer
          description: "If given, it is checked."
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
        columnCount:
          type: integer
          description: "If given, it is checked."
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
        of:
          type: string
          description: "The variable that it acts on. By default, all of x."
      additionalProperties: false
      description: "A matrix times the flat input, as triplets. Repeats add up."
    SpectralNormFunction:
      required:
      - shape
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - spectral-norm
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
      description: the largest singular value of v as a matrix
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
    SquaredHingeFunction:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - squared-hinge
        weight:
          description: "A factor, or one for each entry, at least 0. Default 1."
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
        center:
          description: Subtracted from the input first. Default 0.
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
      additionalProperties: false
      description: "sum of max(0, 1 - v)^2"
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
        of:
          type: string
          description: "The variable that it acts on. By default, all of x."
      additionalProperties: false
      description: "Each of the operators applied to the same input, with the outputs\
        \ joined in order."
    StoredRequest:
      required:
      - files
      - kind
      - spec
      type: object
      properties:
        kind:
          $ref: "#/components/schemas/JobKind"
        spec:
          type: object
          additionalProperties: true
          description: The JSON body or part spec.
        files:
          type: object
          additionalProperties: true
          description: A link for each file's part.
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
    SumOperator:
      required:
      - operators
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - sum
        operators:
          type: array
          description: At least one. Each may act on a variable of its own.
          items:
            $ref: "#/components/schemas/AnyOperator"
        of:
          type: string
          description: "The variable that it acts on. By default, all of x."
      additionalProperties: false
      description: "The outputs of the operators, added. An output of one entry, or\
        \ with the shape of the others' last axes, is repeated to fit."
    TransposeOperator:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - transpose
        of:
          type: string
          description: "The variable that it acts on. By default, all of x."
      additionalProperties: false
      description: Swaps the last two axes.
    UnknownBlur:
      required:
      - type
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - unknown
        family:
          type: string
          description: "The only kind to try; shake is a kernel of any form. By default,\
            \ all are tried."
          enum:
          - shake
          - disk
          - motion
          - gaussian
        maxSize:
          type: integer
          description: "The most pixels that the blur spans: by default 151, and never\
            \ over a third of the image."
          format: int64
      additionalProperties: false
      description: Estimated from the image. It is the default.
    Variable:
      required:
      - name
      type: object
      properties:
        name:
          type: string
          description: What terms and the result call it.
        shape:
          type: array
          description: One to three sizes. By default it is one number.
          nullable: true
          items:
            type: integer
            format: int64
      additionalProperties: false
    WidefieldBlur:
      required:
      - immersionIndex
      - numericalAperture
      - type
      - wavelength
      type: object
      properties:
        type:
          type: string
          description: The type.
          enum:
          - widefield
        numericalAperture:
          type: number
          description: "The objective's, such as 1.4."
          format: double
        wavelength:
          description: "Of the emitted light, in nanometres; or one for each channel."
          allOf:
          - $ref: "#/components/schemas/NumberOrNumberArray"
        immersionIndex:
          type: number
          description: "The refractive index: 1 for air, 1.33 for water, 1.515 for\
            \ oil."
          format: double
        sampleIndex:
          type: number
          description: The sample's refractive index; by default the immersion's.
          format: double
        sampleDepth:
          type: number
          description: "How far the object lies beyond the cover glass, in micrometres.\
            \ The default is 0."
          format: double
        shape:
          type: array
          description: "The kernel's [slices, rows, columns]; by default it is chosen."
          nullable: true
          items:
            type: integer
            format: int64
      additionalProperties: false
      description: "A wide-field fluorescence microscope, from its optics and the\
        \ image's voxel size."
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
      description: The Idempotency-Key was used with another request. Use a new key.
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
      description: The queue or your storage quota is full.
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
    key:
      name: Idempotency-Key
      in: header
      description: "A repeat with the same key and the same fields, in any order,\
        \ returns the same job."
      schema:
        type: string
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
